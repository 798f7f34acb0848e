# --rest, which gets the records that were not picked.

load helpers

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

@test "a blank line that has no field is never picked, shifts no pick, and goes to --rest" {
    local design
    count 30 | awk '{ print $1, $1 % 4 + 1 }' >clean
    awk 'NR % 9 == 1 { print "" } { print } END { print "" }' clean >f
    for design in '-p 0.5 -c 2' '-k 2 -c 2' '-k 2 -g 2' '-k 50% -g 2' '-k 9 -w 2' '--every 2 -g 2' \
        '-k 9 -w 2 --proportional' '-k 1 -g 2 --window 99'; do
        takes_turn 3 || continue
        echo "$design"
        # shellcheck disable=SC2086
        set -- -s 1 $design
        quiet "$@" --rest rest f
        deal "$@" clean | cmp - "$OUT"
        sort "$OUT" rest | cmp - <(sort f)
    done
    deal --split 2 -g 2 -I f | cut -f 2 | cmp - f
}
