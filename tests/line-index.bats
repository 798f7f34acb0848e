# A few picks from large plain files are fetched through an index. One thread makes no index, so
# -j 1 shows what the result must be. unit/line_index.c shows that these sizes do get one.

load helpers

# as_unindexed ARGUMENT...: the sample, the messages and the status are the same with the index.
as_unindexed() {
    local status=0
    deal -s 1 -j 1 "$@" >expected 2>expected.err || status=$?
    ends $status deal -s 1 -j 3 "$@"
    cmp expected "$OUT"
    cmp expected.err "$ERR"
}

@test "the index changes no pick" {
    count 100000 60 >f
    as_unindexed -k 8 -N f
    as_unindexed -k 8 -r f
    as_unindexed -k 8 -n 100000 -N f
    as_unindexed -k 8 -L 4 -N f
    as_unindexed -k 16 -H -N f f
    { read -r _ && deal -s 1 -j 3 -k 8; } <f | cmp - <(sed 1d f | deal -s 1 -k 8)
}

@test "the index serves files however their lines end" {
    needs_full
    count 100000 60 >f
    { printf '\357\273\277' && awk '{ printf "%s\r\n", $0 }' f && printf last; } >windows
    as_unindexed -k 16 -N windows f
    tr '\n' '\0' <f >zeros
    as_unindexed -k 8 -z -N zeros
    tr '\n' '\r' <f >returns
    as_unindexed -k 8 -N returns
}

# table N: some rows have a line break in quotes, and some start with an empty cell.
table() {
    awk -v n="$1" 'BEGIN {
        print "\"id\",note,pad"
        for (i = 1; i <= n; i++)
            printf "%s,%s,%060d\n", i % 5 ? i : "", i % 3 ? "plain" : "\"two,\n\n\"\"lines\"\"\"", i
    }'
}

@test "the index changes no pick from a table" {
    table 100000 >f
    as_unindexed --csv -k 10 -N f
    { printf '\357\273\277sep=,\r\n' && awk '{ printf "%s\r\n", $0 }' f && printf ',,\r\n,,\r\n'; } >excel
    as_unindexed --csv -k 10 -N -v excel
    said 'blank-rows: 2'
}

@test "the index mends a wrong guess at the quotes" {
    # Most stretches start so far into a cell that no quote is in sight.
    awk 'BEGIN {
        print "id,note"
        for (i = 1; i <= 150; i++) {
            printf "%d,\"", i
            for (line = 0; line < 800; line++) printf "%060d\n", line
            print "end\""
        }
    }' >f
    as_unindexed --csv -k 3 -N -v f
    said 'records: 150'
}

@test "the index counts no blank row, and copes with a huge cell and with bad quotes" {
    needs_full
    # Within the long cell, the quotes look like those round a cell of their own.
    { table 60000 && printf '1,"' && count 30000 60 | sed 's/$/,""x/' && echo '",y' && table 300000 | sed 1d; } >long
    as_unindexed --csv -k 20 -N -v long
    table 400000 | awk '{ print } /00200002$/ { print ",,"; print "" } /00300001$/ { print "7\" nail,a,b" }' >blanks
    as_unindexed --csv -k 20 -N -v blanks
    said 'blank-rows: 2'
    awk '{ printf "%s\n", $0 } /00200002$/ { printf "1,a,b\r2,c,d\n" }' blanks >mixed
    as_unindexed --csv -k 1 mixed
    said 'mixed: line '
    { cat blanks && echo '1,"open'; } >open
    as_unindexed --csv -k 1 open
    said 'never closed'
}

@test "the index changes no pick from several gzipped tables" {
    needs gzip
    needs_full
    table 200000 | awk '{ print $0 (/0000[0-9]*$/ ? rand() : "") }' >f
    gzip -1 <f >a.gz
    awk '{ print } /00150002/ { print ",," }' f | gzip -1 >b.gz
    as_unindexed --csv -k 20 -N -v a.gz b.gz a.gz
    said 'blank-rows: 1'
}

@test "the index hides no error" {
    count 100000 60 >f
    as_unindexed -k 2 -L 3 f
    said 'line 100000: the last record is incomplete'
    as_unindexed -k 2 -n 99999 f
    said '-n says'
    { tr '\n' '\r' <f && echo && tr '\n' '\r' <f; } >mixed
    as_unindexed -k 2 mixed
    said 'there is a line feed further on'
}

@test "the index hides no warning of lines that end in CR" {
    needs_full
    count 400000 60 >f
    { cat f && count 4300 60 | tr '\n' '\r' && echo && cat f; } >middle
    as_unindexed -k 1 middle
    said 'several lines that end in CR'
    { cat f && count 2000 60 | tr '\n' '\r'; } >end
    as_unindexed -k 1 end
    said 'several lines that end in CR'
}

@test "the checks of a file's first record, and the numbers of its lines, survive the index" {
    count 150000 50 | sed 's/$/,a,b,c,d/' >rows
    as_unindexed --csv --header=0 -k 1 rows
    count 40000 | awk '{ printf "@r%s\n%060d\n%020d\n+\n%060d\n%020d\n", $1, 0, 0, 0, 0 }' | sed '/^0/y/0/A/' >wrapped
    as_unindexed -L 4 -k 1 wrapped
    said 'not four lines'
    count 39000 299 >long
    as_unindexed -L 4000 -k 1 long
    said 'line 36001'
}
