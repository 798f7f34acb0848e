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
