# -m and -j, temporary files, and the limits on memory and descriptors.

load helpers

@test "the output is the same at any -m and -j, in every shape of job" {
    local job
    awk 'BEGIN { for (i = 1; i <= 150000; i++) printf "%d %d g%d %070d\n", i, i % 9, i % 5, 0 }' >f
    for job in '' -N '-k 60000' '-k 120000 -I' '-k 120000 -r' '-w 2' '-w 2 -k 90000 -I' '-g 3 -k 20000' \
        '-w 2 -r -k 90000' '-g 3 -r -k 20000' '-c 3 -k 4' '-k 90000 --shard a'; do
        takes_turn 12 || continue
        # shellcheck disable=SC2086
        set -- -s 1 $job
        deal "$@" f >expected
        deal "$@" -m 1M -j 1 f | cmp - expected
        deal "$@" -m 9M -j 4 < <(cat f) | cmp - expected
    done
    is "$(listing "$TMPDIR")" ''
}

@test "spilling works with few descriptors, and so do many files" {
    count 1000000 >f
    split -l 5000 f part
    (ulimit -n 64 && deal -s 1 -m 1M part*) | cmp - <(deal -s 1 f)
    (ulimit -n 64 && deal -s 1 -k 5 --seek part*) | cmp - <(deal -s 1 -k 5 --seek f)
}

@test "temporary files have no names, so even SIGKILL leaves none" {
    live -m 1M
    count 2000000 >&8
    if [ -d "/proc/$LIVE/fd" ]; then
        is "$(find -L "/proc/$LIVE/fd" -type f -links 0 -perm 600 | lines)" 1
    fi
    kill -KILL "$LIVE"
    live_ends 137
    is "$(listing "$TMPDIR")" ''
}

@test "a missing or full TMPDIR is an error that names it" {
    count 1000000 >f
    TMPDIR=$PWD/absent fails "$PWD/absent: cannot create a temporary file" -m 1M f
    TMPDIR=$PWD/absent fails TMPDIR -k 5% < <(cat f)
    ends 1 sh -c 'ulimit -f 2000; deal -m 1M f'
    said "$TMPDIR: cannot write a temporary file"
    wrote ''
    TMPDIR=$PWD/absent deal -k 5% f >/dev/null
}

@test "too little memory gives the sample or a message, never less" {
    needs_full
    needs_address_limit
    count 500000 100 >f
    (ulimit -v 40000 && deal -s 1 -k 400000 < <(cat f)) | cmp - <(deal -s 1 -k 400000 f)
    (ulimit -d 40000 && deal -s 1 f) | cmp - <(deal -s 1 f)
    ends 1 sh -c 'ulimit -v 40000; deal -m 1G f'
    said 'out of memory'
    wrote ''
}

@test "a job that cannot fit is refused at once" {
    needs timeout
    limited() { (ulimit -f 20000 && timeout 60 deal "$@"); }
    count 10 >f
    ends 1 limited -r -k 1e15 -w 1 f
    said '-r | head -n K'
    ends 1 limited -r -k 1e15 -g 1 f
    said 'take fewer with -k'
    ends 1 limited -r -k 1e15 f
    said '-r | head -n K'
    ends 1 limited -i 1-1e14
    said "$TMPDIR"
    ends 1 limited -i 1-1e14 --split 2
    said "$TMPDIR"
}

@test "16 threads read many files, plain or compressed, with 32 descriptors" {
    needs_full
    needs zstd
    count 400000 30 >all
    split -l 10000 all in.
    (ulimit -n 32 && deal -s 1 -j 16 -k 30% -m 1M in.*) | cmp - <(deal -s 1 -k 30% all)
    zstd -q --rm in.*
    (ulimit -n 32 && deal -s 1 -j 16 -k 9 -g 2 in.*) | cmp - <(deal -s 1 -k 9 -g 2 all)
}

@test "threads fit in a small address space" {
    needs_full
    needs_address_limit
    deal -i 1-6M -I >f
    (ulimit -v 32000 && deal -s 1 -j 8 f) | cmp - <(deal -s 1 f)
    (ulimit -d 32000 && deal -s 1 -j 16 -k 5 -g 1:2 f) | cmp - <(deal -s 1 -k 5 -g 1:2 f)
}

@test "blocks of very short records, among long ones, give the same picks at any -j" {
    local design
    { count 9 200000 && count 700000 | tr -d 0-9; } >part
    cat part part part >f
    for design in '-p 0.5' '-k 9 -g 1' '--csv --header=0 -k 9'; do
        takes_turn 3 || continue
        # shellcheck disable=SC2086 # a list of words
        set -- -s 1 -N $design
        deal "$@" -j 1 f >expected
        deal "$@" -j 16 part part part | cmp - expected
        deal "$@" -j 5 < <(cat f) | cmp - expected
    done
}

# unit/pipeline.c has the property test.
@test "tiny blocks on several threads give what a plain reader does" {
    "$DEAL_BUILD/build/unit" pipeline
}

# outcome COMMAND...: its status and messages, and its output if it succeeds.
outcome() {
    "$@" 2>&1 >sample < <(cat f) && cat sample || echo "status $?"
}

@test "tiny blocks give the same picks, errors and line numbers at any -j" {
    stutter() { DEAL_FAULT=stutter "$DEAL_BUILD/build/faulty" "$@"; }
    local last design jobs
    for last in 'z,1,g,c' 'z,"1,5",g,c' 'z,oops' 'z,1' 'z,1,"open'; do
        count 400 | awk 'BEGIN { print "n,w,g,c" }
            { printf "%d,%s,\"g\n%d\",c%d\r\n", $1, ($1 == 9 ? "" : $1 == 200 ? "\"1,234\"" : $1 % 5 ".5"), $1 % 7, $1 / 3 }' >f
        echo "$last" >>f
        for design in '-k 5 -w w -g g' '-k 20% -c c -g g' '--split 3 -g g:3' '-k 9 -w w --proportional --keep ^7' \
            '-k 2 --kinds=c --window 70'; do
            takes_turn 6 || continue
            echo "$last $design"
            # shellcheck disable=SC2086
            set -- -s 1 --csv -N --stands-for $design
            outcome deal "$@" >expected
            for jobs in 1 4; do outcome stutter "$@" -j $jobs | diff expected -; done
        done
    done
    grep -q 'line 802' expected
}

@test "a seed picks the same from files, gzip and pipes, at any -j and -m, and --rest has the others" {
    needs gzip
    local design
    json 40000 >f
    gzip -1 <f >f.gz
    count 40000 >all
    for design in '-k 2 -g trace --keep ERROR' '-k 9000 --kinds --window 15000' '-p 0.3 -c trace --keep warn' \
        '--every 3 -g trace:3' '-k 30000 -w n --keep warn --window 39000'; do
        takes_turn 3 || continue
        echo "$design"
        # shellcheck disable=SC2086
        set -- -s 1 -N --stands-for $design
        deal "$@" -j 1 f >expected
        deal "$@" -j 3 -m 1M --rest rest < <(cat f.gz) | cmp - expected
        cut -f 1 expected rest | sort -n | cmp - all
    done
}

@test "JSON keys, pipes, gzip, threads and -m change no pick" {
    needs gzip
    local design
    count 40000 | awk '{ printf "{\"w\":%d,\"g\":%d,\"c\":%d,\"pad\":\"%050d\"}\n", $1 % 9, $1 % 31, $1 / 2, $1 }' >f
    gzip -1 <f >f.gz
    for design in '--split 3' '--split a=9%,b -g g' '--split 4 -c c -g g' '-k 500 -c c -g g' \
        '-k 30000 -w w --proportional' '-k 900 -w w -g g --proportional' '-k 30000 -g c --proportional'; do
        takes_turn 4 || continue
        echo "$design"
        # shellcheck disable=SC2086
        set -- -s 1 --stands-for $design
        deal "$@" -j 1 f >expected
        deal "$@" -j 3 -m 1M < <(cat f.gz) | cmp - expected
    done
}
