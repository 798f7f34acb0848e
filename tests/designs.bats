# Streams, splits, weights, groups, clusters and fields.

load helpers

@test "-p is right at 0, 1 and 1e-12, and 1% is 0.01" {
    count 10000 >f
    gives '' -p 0 f
    gives '' -s 1 -p 1e-12 f
    deal -p 1 f | cmp - f
    deal -s 1 -p 7% f | cmp - <(deal -s 1 -p 0.07 f)
    deal -s 1 -p 0.5 f | sort -cn
}

@test "--every keeps every Nth record" {
    count 1000 | deal --every 100 | awk 'NR > 1 && $1 != last + 100 { exit 1 } { last = $1 } END { exit NR != 10 }'
}

@test "streams flush both outputs when the input would block" {
    mkfifo rest
    cat rest >got 3>&- &
    live --every 2 -s 1 --rest rest
    printf 'a\nb\n' >&8
    eventually test -s "$OUT"
    eventually test -s got
    live_ends 0
    is "$(sort "$OUT" got | paste -s -d ' ' -)" 'a b'
}

@test "--rest gets every other record, in order, in every design" {
    local design
    awk 'BEGIN { print "n,w,g"; for (i = 1; i <= 40000; i++) print i "," i % 4 ",g" i % 7 }' >f
    for design in '-k 9' '-k 35000' '-k 20%' '-k 9 -n 40000' '-p 0.1' '--every 7' '-k 900 -r' '-k 0' '-k 1M' \
        '-k 9 -w w' '-k 9 -g g' '-k 9% -g g' '-k 2 -c g' '-p 0.5 -c g'; do
        takes_turn 4 || continue
        # shellcheck disable=SC2086
        set -- --csv -s 1 $design
        deal "$@" --rest rest f >sample
        deal "$@" f | cmp - sample
        deal "$@" --rest rest2 < <(cat f) | cmp - sample
        cmp rest rest2
        awk 'NR == FNR { if (FNR > 1) picked[$0]; next } !($0 in picked)' sample f | cmp - rest
    done
}

@test "a split keeps a row of several lines whole" {
    local seed
    for seed in 1 2 3 4 5 6; do
        printf 'n,t\n1,"up\ndown"\n2,l\n3,r\n' | deal -s $seed --csv -k 1 --rest rest >sample
        is "$({ cat sample && sed 1d rest; } | deal --csv -g n -k 1 -I -N | grep -c '^[123],[123],')" 3
        is "$(cat sample rest | grep -A 1 up)" $'1,"up\ndown"'
    done
}

@test "weight 0 is never picked, and missing weights are counted once" {
    printf 'a\t0\nb\t\nc\tNA\nd\tn/a\ne\t1e-300\nf\t-0\n' >f
    ends 0 deal -w 2 -k 100% f
    wrote 'e\t1e-300\n'
    is "$(cat "$ERR")" 'deal: warning: 3 records have an empty or NA weight, which counts as 0'
    fails 'only 1 records with a weight above 0' -w 2 -k 2 -x f
}

@test "weights of very different sizes come out in their order" {
    turns '5e-324\n1e-300\n1\n1e300\n' '1e300\n1\n1e-300\n5e-324\n' -w 1 -s 1
}

@test "a bad weight is an error with file, line and value" {
    local entry
    for entry in '-1:is negative' 'inf:is infinite' '1e999:is out of the range' \
        '1e-999:is out of the range' '0x10:is not a number' '5kg:is not a number' '1,2,5:is not a number' \
        '(1,250.5):is negative' '1 25:is not a number'; do
        printf 'a\t1\nb\t%s\n' "${entry%:*}" >f
        fails "f: line 2: the weight '${entry%:*}' ${entry#*:}" -w 2 f
    done
    fails "line 4: the weight '1,250'" --csv -w w < <(printf 'n,w\n"a\nb",1\nc,"1,250"\n')
    fails 'line 2: ' --csv -w w < <(printf 'n,w\nc,12,5\nd,1\n')
    said comma
    fails 'use --csv' -d , -w 2 < <(printf 'a,1\n"b,c",2\n')
    fails 'use -H' -w 2 < <(printf 'name weight\n')
}

@test "a rare group is not swamped" {
    { yes red || :; } | head -n 50 >f
    echo blue >>f
    gives 'red\nred\nblue\n' -g 1 -k 2 -I f
    fails "only 1 records in group 'blue'" -g 1 -k 2 -x f
    gives 'red\nred\nblue\nblue\n' -g 1 -k 2 -r -I f
    ends 0 deal -g 1 -k 10% -I f
    wrote 'red\nred\nred\nred\nred\n'
    said 'none from 1 of the 2 groups' --proportional
    is "$(deal -g 1 -k 200% -r f | lines)" 102
}

@test "a million groups" {
    needs_full
    count 1000000 >f
    deal -g 1 -k 1 -I f f | sort -n | cmp - f
}

@test "a cluster is taken whole, and one seed picks the same keys from any file" {
    awk 'BEGIN { for (i = 0; i < 3000; i++) print i, "u" i % 100 }' >log
    awk 'BEGIN { print "user"; for (i = 99; i >= 0; i--) print "\"u" i "\"\r" }' >users
    local size
    for size in '-p 0.2' '-k 7' '-k 7%'; do
        # shellcheck disable=SC2086
        set -- -s 5 $size
        deal "$@" -c 2 log | cut -d ' ' -f 2 | sort | uniq -c | awk '$1 != 30 { exit 1 } { print $2 }' >keys
        deal "$@" --csv -c user users | sed 1d | tr -d '"\r' | sort | cmp - keys
    done
    is "$(lines <keys)" 7
    fails 'only 100 clusters' -c 2 -k 101 -x log
    deal -c 2 -p 1 log | cmp - log
}

@test "-c -p streams" {
    live -c 1 -p 1
    echo a >&8
    eventually wrote 'a\n'
    live_ends 0
}

groups_in() {
    printf '%b' "$1" | deal -k 1 -v "${@:2}" 2>&1 >/dev/null | sed -n 's/^sampled: //p'
}

@test "values are compared unquoted and trimmed" {
    is "$(groups_in 'n,g\n1,a\n2,"a"\n3, a \n4,a\r\n5," a"\n6,A\n' --csv -g g)" 2
    is "$(groups_in 'g\n"a""b"\na"b\n' --csv -g g)" 1
    is "$(groups_in 'g\n"a""b"\nc\n"d"""\n"a""e"\nd"\n"a""b"\n' --csv -g g)" 4
    is "$(groups_in 'ab\tc\na\tbc\na\0\tb\na\t\0b\nab\tc\n' -g 1,2)" 4
}

@test "the separator is a tab if the first record has one, else runs of blanks" {
    is "$(groups_in 'a b\tx\na c\tx\n' -g 2)" 1
    is "$(groups_in '  a   x\nb\tx y\n' -g 2)" 1
    is "$(groups_in 'a::x\nb::y\n' -g 2 -d :)" 1
    is "$(groups_in 'a b\tx\nb b\ty\n' -g 2 -d tab)" 2
    is "$(groups_in '>1 x\nA\n>2 x\nC\n' -g 2 --start '^>')" 1
}

@test "a table whose separator was not recognised brings a warning" {
    ends 0 deal -g 1 -k 1 < <(printf 'a,1\na,2\n')
    said 'warning: field 1 is the whole line' --csv
}

@test "names match exactly, else loosely where that is unambiguous" {
    is "$(groups_in 'id,ID\n1,x\n2,x\n' --csv -g ID)" 1
    is "$(groups_in 'n, Big City \n1,x\n2,x\n' --csv -g 'big city')" 1
    is "$(groups_in 'n,"a,b"\n1,x\n2,x\n' --csv -g a,b)" 1
    is "$(groups_in 'n,2026\n1,x\n2,x\n' --csv -g 2026)" 1
    fails "more than one field is named 'Id'" --csv -k 1 -g Id < <(printf 'id,ID\n')
    fails "no field is named 'town'; the header has 'id', 'city'" --csv -k 1 -g town < <(printf 'id,city\n')
    fails 'try --csv or -d ,' -H -k 1 -g city < <(printf 'id,city\n1,x\n')
    fails "'...'" --csv -k 1 -g x < <(count 2000 | paste -s -d , -)
    ends 2 deal -k 1 -g city < <(printf 'id,city\n1,x\n')
    said 'need a header'
    refuses 'not a field' -k 1 -g 0
    refuses 'not a field' -k 1 -g 1,
    refuses 'one field' -w 1,2
}

@test "a name with a comma matches loosely too, alone or in a list" {
    local name
    for name in 'City, State' 'City, State ' 'city, state' 'City, State:1' 'k,City, State' 'city, state,k'; do
        is "$(groups_in 'n,"City, State ",k\n1,x,a\n2,x,a\n3,y,a\n' --csv -g "$name")" 2
    done
    is "$(groups_in 'a,b,"A,B"\n1,1,x\n1,2,x\n' --csv -g a,b)" 2
}

@test "records that lack a column are one group, a cluster each, or weigh nothing" {
    printf 'a b INFO 1\n\tat y\n\tat z\n' >f
    warns "2 records lack the field '3' (one group)" -k 9 -g 3 --stands-for -I f
    is "$(lines <"$OUT")" 3
    is "$(deal -k 1 -g 3 f | lines)" 2
    warns 'a cluster each' -k 3 -x -c 3 f
    warns 'weight 0' -w 4 f
    wrote 'a b INFO 1\n'
    warns "1 record lacks the field 'b'" --csv -k 1 -g b -I < <(printf 'a,b\n1\n2,x\n')
    wrote 'a,b\n1\n2,x\n'
    quiet --split 2 -g 2 < <(printf 'a x\n\n')
}

@test "a column that no record has is an error with the first line that lacks it" {
    fails 'line 2: there is no field 3' -k 1 -g 3 < <(printf '\na x\nb y\n')
    fails 'line 2: there is no field b' --csv -w b < <(printf 'a,b\n1\n3\n')
    fails 'line 1: there is no field 2' -k 1 -c 2 --start '^>' < <(printf '>a\n1 2\n>b\n2 3\n')
    fails 'there is no field 99999999999999999999' -w 99999999999999999999 <<<1
    fails 'operands: line 1: there is no field 2' -e -w 2 a b
    ends 1 deal -p 0.5 -c 2 < <(count 2000)
    said "none of the first 1000 records has the field '2'" 'line 1: there is no field 2'
}
