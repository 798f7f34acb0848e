# -p and --every, which write as they read.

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

@test "--every counts within each group, from a start of its own" {
    count 600 | awk '{ print $1 % 20, int(($1 - 1) / 20) }' >f
    deal -s 1 --every 10 -g 1 f >out
    is "$(lines <out)" 60
    awk '{ print $1, $2 % 10 }' out | sort -u >starts
    is "$(lines <starts)" 20
    [ "$(cut -d ' ' -f 2 starts | sort -u | lines)" -gt 4 ]
}
