# -k, -n, -I, -N and -s: the size, order and bytes of a plain sample.

load helpers

@test "-k takes that many distinct lines of the input" {
    local seed
    count 777 >f
    for seed in $(count 20); do
        takes_turn 4 || continue
        deal -k 60 -s "$seed" <f | sort -u >distinct
        grep -Fxf distinct f >picked
        is "$(lines <picked)" 60
    done
}

@test "-k 1 is one line, and -k 0 is none" {
    is "$(count 9 | deal -k 1 | lines)" 1
    turns 'a\nb\n' '' -k 0
}

@test "a short input is returned whole, or refused by -x" {
    turns '1\n2\n3\n' '1\n2\n3\n' -k 5 -I
    fails 'asks for 5, but there are only 3' -k 5 -x input
    fails 'asks for 5, but there are only 3' -k 5 -x -n 3 -I input
    fails 'asks for 5, but there are only 3' -k 5 -x --method pikk input
    fails 'asks for 50000, but there are only 3' -k 50k -x input
    gives '1\n2\n3\n' -k 3 -x -I input
}

@test "no memory is reserved for K" {
    local method
    for method in z r pikk d a s floyd; do
        turns '1\n2\n' '1\n2\n' -k 900000000000000 -I --method $method
    done
}

@test "empty input gives nothing, and a blank line is a record" {
    turns '' '' -k 3
    turns '' ''
    turns '\n' '\n' -k 3
}

@test "without -k every line comes out, in another order" {
    count 100000 >f
    deal -s 1 f >shuffled
    differ f shuffled
    sort -n shuffled | cmp - f
    deal -s 1 -k 100000 f | cmp - shuffled
    deal -s 1 -i 1-100000 | cmp - shuffled
}

@test "bytes are kept, and a last line gets its terminator" {
    turns 'm\0n\377\n' 'm\0n\377\n' -k 1
    turns 'a\nb' 'a\nb\n' -I
    turns 'a\nb\0c' 'a\nb\0c\0' -I -z
    printf p >a
    printf 'q\nr\n' >b
    gives 'p\nq\nr\n' -I a b
}

@test "records longer than any buffer come out whole" {
    count 4 3000000 >f
    deal -I f | cmp - f
    deal -m 1M < <(cat f) | sort -n | cmp - f
}

@test "equal lines are separate records" {
    turns 'a\na\na\n' 'a\na\n' -k 2
}

@test "-N numbers records across files" {
    printf 'a\nb\n' >f
    gives '1\ta\n2\tb\n3\ta\n4\tb\n' -N -I f f
    count 70000 | deal -N -s 1 | awk '$1 != $2 { exit 1 } END { exit NR != 70000 }'
}

@test "more than 2^32 records are counted right" {
    [ -n "${DEAL_TEST_LONG-}" ] || skip 'in make check-long'
    ends 0 deal -v -z -N -k 200 -s 1 -I < <(dd if=/dev/zero bs=50000 count=100000 2>/dev/null)
    said 'records: 5000000000'
    [ "$(tr '\0' '\n' <"$OUT" | tail -n 1 | cut -f 1)" -gt 4294967296 ]
}

# same_everywhere ARGUMENT...: a seed picks the same from f by every route.
same_everywhere() {
    local kernel
    takes_turn 4 || return 0
    deal -s 3 "$@" f >expected
    [ -s expected ]
    deal -s 3 "$@" <f | cmp - expected
    deal -s 3 "$@" < <(cat f) | cmp - expected
    deal -s 3 "$@" part1 - part3 <part2 | cmp - expected
    deal -s 3 "$@" part1 <(cat part2) part3 -m 1 | cmp - expected
    deal -s 3 "$@" -j 1 f | cmp - expected
    deal -s 3 "$@" -N f | cut -f 2- | cmp - expected
    for kernel in $(kernels_to_try); do
        DEAL_SIMD=$kernel deal -s 3 "$@" -j 3 f | cmp - expected
    done
}

@test "a seed picks the same from files, pipes and parts, with any kernel and threads" {
    count 240000 50 >f
    head -n 7 f >part1
    sed -n '8,200000p' f >part2
    sed '1,200000d' f >part3
    same_everywhere -k 5
    same_everywhere -k 5 -n 240000
    same_everywhere -k 70000
    same_everywhere -k 33000 --method r
    same_everywhere -k 40000 -r
    same_everywhere -k 10%
    same_everywhere -p 0.00005
    same_everywhere
}

@test "a large reservoir picks the same on the count alone, past the switch to Z" {
    count 900000 >f
    deal -s 1 -k 32768 f | cmp - <(deal -s 1 -k 32768 < <(cat f))
}

@test "threads leap to the same records of several lines, and over long ones" {
    { count 400000 && count 30 300000 && count 400000; } >f
    local seed
    for seed in 1 2 3 4 5 6; do
        takes_turn 3 || continue
        deal -s $seed -k 3 -j 2 -N f | cmp - <(deal -s $seed -k 3 -j 1 -N f)
        deal -s $seed -k 3 -j 2 -N -L 5 f | cmp - <(deal -s $seed -k 3 -j 1 -N -L 5 f)
    done
    deal -s 1 --every 400015 -j 2 -N f | cmp - <(deal -s 1 --every 400015 -j 1 -N f)
}

@test "three threads pick from a large file what one picks from a pipe" {
    local job
    count 800000 100 >f
    for job in '-k 7' '-k 7 -n 800000' '-p 0.01' '-k 1%' '-p 0.01 --csv'; do
        takes_turn 3 || continue
        # shellcheck disable=SC2086
        deal -s 1 $job -j 3 f | cmp - <(deal -s 1 $job < <(cat f))
    done
}

@test "picks do not depend on the length of lines, or on -m" {
    count 50 100000 >long
    count 50 | deal -s 8 -k 45 >expected
    deal -s 8 -k 45 long | cut -d ' ' -f 1 | cmp - expected
    deal -s 8 -k 45 -m 1M long | cut -d ' ' -f 1 | cmp - expected
}

@test "-I and --rest leave the picks alone, for every method" {
    local method
    count 5000 >f
    for method in z r pikk d a s floyd; do
        takes_turn 3 || continue
        deal -s 1 -k 20 --method $method f >shuffled
        deal -s 1 -k 20 --method $method -I f | cmp - <(sort -n shuffled)
        deal -s 1 -k 20 --method $method --rest rest < <(cat f) | cmp - shuffled
        deal -s 1 -k 20 --method $method -n 5000 f | cmp - shuffled
        deal -s 1 -k 20 --method $method -i 1-5000 | cmp - shuffled
        sort -n shuffled rest | cmp - f
    done
}

@test "pikk: a larger sample starts with the smaller" {
    count 50000 >f
    deal -s 1 --method pikk f >all
    deal -s 1 --method pikk -k 9000 f | cmp - <(head -n 9000 all)
    deal -s 1 --method pikk -k 10 f | cmp - <(head -n 10 all)
}

@test "all of a seed counts" {
    pick() { deal -k 4 -i 1-1000000 -s "$1"; }
    is "$(pick 0)" "$(pick 0)"
    differ <(pick 1) <(pick 4294967297)
    differ <(pick 1) <(pick 01)
    differ <(pick "$(count 1 500)a") <(pick "$(count 1 500)b")
}

@test "unseeded runs differ, and -v gives the seed that repeats one" {
    is "$(for _ in $(count 20); do deal -k 4 -i 1-1000000 | cksum; done | sort -u | lines)" 20
    count 1000 >f
    ends 0 deal -v -k 5 f
    said 'version: ' 'method: z' 'records: 1000' 'sampled: 5' 'simd: '
    grep -Eq '^seed: [0-9a-f]{64}$' "$ERR"
    deal -k 5 -s "$(sed -n 's/^seed: //p' "$ERR")" f | cmp - "$OUT"
}

@test "-n is checked both ways, and cannot hang" {
    count 9 >f
    fails '10 records, but there are 9' -k 2 -n 10 f
    fails '8 records, but there are at least 9' -k 2 -n 8 f
    fails '8 records, but there are at least 9' -k 2 -n 8 --method pikk f
    fails '0 records, but there are at least 1' -k 2 -n 0 f
    fails '1000 records, but there are at least 1001' -k 1 -n 1000 < <(yes)
    fails '1000 records, but there are at least 1001' -k 1 -n 1000 --method z < <(yes)
    fails '3 records, but there are 2' -k 1 -n 3 -e a b
    ends 0 deal -k 2 -n 9 -v f
    said 'method: d'
}

@test "a correct -n never changes the size of a sample" {
    local seed design total
    for seed in 1 2 3; do
        deal -s $seed -r -k $((seed * 13)) -e '' '' '1 a' '0 a' '2 b' '3 c' >f
        total=$(lines <f)
        for design in '-k 5' '-k 50%' '-k 150% -r' '-k 50% -w 1' '-k 30% -w 1 -r' '-k 50% -w 1 --proportional' \
            '-k 50% -g 2' '-k 50% -g 2 --proportional' '-k 50% -w 1 -g 2' '-k 60% -c 2' '-k 50% --kinds' \
            '--split 3 -g 2'; do
            takes_turn 8 || continue
            echo "$seed $design"
            # shellcheck disable=SC2086 # a list of words
            set -- -s 1 $design
            is "$(deal "$@" -n "$total" < <(cat f) | lines)" "$(deal "$@" f | lines)"
        done
    done
}

@test "-n -I writes each pick as it passes" {
    live -k 3 -n 3 -I
    echo first >&8
    eventually wrote 'first\n'
    printf 'second\nthird\n' >&8
    live_ends 0
}

@test "the producer is read to its end" {
    count 500000 | deal -k 1 -n 500000 >/dev/null
    count 500000 | deal -k 0 >/dev/null
    count 500000 | deal -p 0 >/dev/null
}

@test "-k P% is exact and rounds half up, on pipes too" {
    is "$(deal -k 50% <(count 8) | lines)" 4
    is "$(count 5 | deal -k 50% | lines)" 3
    is "$(count 1000 | deal -k 0.25% | lines)" 3
    is "$(count 1000 | deal -k 0.04% | lines)" 0
    is "$(count 100 | deal -k 14.5% -n 100 | lines)" 15
    is "$(count 10 | deal -k 30% --method r | lines)" 3
    is "$(count 10 | deal -k 250% -r | lines)" 25
    turns '' '' -k 50%
    is "$(listing "$TMPDIR")" ''
}

@test "standard input is read from where it stands, and left at its end" {
    count 4 >f
    { read -r _ && gives '2\n3\n4\n' -k 100% -I && is "$(cat)" ''; } <f
    gives '1\n2\n3\n4\n' -I -k 50k - - <f
    gives '1\n2\n3\n4\n' -I -k 100% - - < <(cat f)
}

@test "FIFOs, devices and /proc are read like anything else" {
    mkfifo fifo
    count 3 >fifo &
    gives '1\n2\n3\n' -I -k 100% /dev/null fifo
    [ -r /proc/version ] || return 0
    deal -k 50k /proc/version | cmp - /proc/version
    deal -k 50k </proc/version | cmp - /proc/version
}

@test "a non-blocking standard input is waited for" {
    needs perl
    (sleep 0.2 && count 3) | perl -MFcntl -e 'fcntl STDIN, F_SETFL, O_NONBLOCK; exec qw(deal -I)' >got
    count 3 | cmp - got
}
