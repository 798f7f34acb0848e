# --proportional, by weight and among groups.

load helpers

@test "--proportional takes exactly K, and every record that is heavy enough" {
    local seed
    { count 90 | sed 's/.*/& 1 small/' && echo '91 10 large' && echo '92 0 none'; } >f
    for seed in 1 2 3 4 5; do
        is "$(deal -s $seed -k 11 -w 2 --proportional -I --stands-for f | awk '{ print $1 $4 }' | tally)" \
            '9small=10 1large=1'
    done
    is "$(deal -k 99 -w 2 --proportional f | lines)" 91
    is "$(deal -k 3 -w 2 -g 3 --proportional -I f | cut -d ' ' -f 3 | tally)" 'small=3 large=1'
    is "$(deal -k 25% -w 2 --proportional f | lines)" 23
    fails 91 -k 92 -x -w 2 --proportional f
    turns 'a 1e300\nb 1e-300\nc 1e300\n' 'a 1e300\nc 1e300\n' -k 2 -w 2 --proportional -I
    turns 'a 1\n' '' -k 0 -w 2 --proportional
}

@test "--proportional shares K among groups, rounding each up or down" {
    labelled_csv 200 >f
    is "$(deal --csv -k 20 -g label --proportional f | grep '^[0-9]' | cut -d , -f 2 | sort | tally)" \
        'common=12 mid=6 rare=2'
    ends 0 deal --csv -k 10% -g user --proportional f
    is "$(grep '^[0-9]' "$OUT" | cut -d , -f 3 | sort -u | lines)" 20
    is "$(grep -c '^[0-9]' "$OUT")" 20
    said_nothing
    deal --csv -k 999 -g label --proportional -I f | cmp - f
    fails 200 --csv -k 201 -x -g label --proportional f
    is "$(deal --csv -k 3 -g user --proportional --window 50 f | grep -c '^[0-9]')" 12
}
