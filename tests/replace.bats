# -r, which draws with replacement.

load helpers

@test "-r gives exactly K, even from one record" {
    turns 'a\n' 'a\na\na\n' -r -k 3
    is "$(count 5 | deal -r -k 1000 -s 1 | sort -u | lines)" 5
    count 1000 | deal -r -k 500 -s 1 | sort -n | cmp - <(count 1000 | deal -r -k 500 -s 1 -I)
}

@test "-r -n -I writes as it reads" {
    live -r -k 100 -n 2 -I -s 1
    echo first >&8
    eventually grep -q first "$OUT"
    echo second >&8
    live_ends 0
    is "$(lines <"$OUT")" 100
}

@test "-r without -k goes on until the pipe closes" {
    is "$( (deal -r -k 1e18 -I -e a b || :) | head -n 1)" a
    is "$( (deal -r -i 1-3 || :) | head -n 100000 | sort -u | lines)" 3
    count 100000 100 >f
    (deal -r -s 1 -N f || :) | head -n 5000 >expected
    (deal -r -s 1 -N -m 1 f || :) | head -n 5000 | cmp - expected
    awk '$1 != $2 { exit 1 } END { exit NR != 5000 }' expected
}

@test "-r from nothing is an error, unless K is 0" {
    fails 'nothing to draw from' -r -k 1 </dev/null
    fails 'nothing to draw from' -r </dev/null
    fails 'nothing to draw from' -r -k 1 -n 0 </dev/null
    fails 'nothing to draw from' -r -i 1-0
    fails 'nothing to draw from' -r -k 1 -g 1 </dev/null
    fails 'weight above 0' -r -k 1 -w 1 <<<0
    gives '' -r -k 0 </dev/null
}
