# SIGINT and SIGTERM under --window, and signals at any moment of any design.

load helpers

# stalled ARGUMENT...: starts deal, as process $LIVE, on its operands and then a silent pipe. Returns
# once it has read the 1,000 records of the file `d`, which is what the warning shows.
stalled() {
    : >"$ERR"
    live -k 2 -g id --window 1h "$@"
    eventually grep -q 'first 1000' "$ERR"
}

@test "an interrupted run never replaces an input, under any name" {
    needs_prompt_signals
    local outputs
    count 1000 | tee d >copy
    ln -s d soft
    ln d hard
    for outputs in '-o d' '-o picks --rest d' '--rest ./d' '-o soft' '-o picks --rest hard'; do
        # shellcheck disable=SC2086 # a list of words
        stalled $outputs d -
        kill -TERM "$LIVE"
        eventually said 'no output file is changed'
        live_ends 143
        cmp d copy
        cmp hard copy
        is "$(listing .)" 'copy d hard soft'
    done
}

@test "a signal that is repeated at once is one request, and a later one ends the run" {
    needs_prompt_signals
    count 1000 >d
    stalled -o picks d -
    kill -TERM "$LIVE" "$LIVE" "$LIVE" "$LIVE" "$LIVE" "$LIVE" 2>/dev/null || :
    live_ends 143
    is "$(lines <picks)" 2

    # Nobody reads this window, so the first signal cannot end the run.
    mkfifo unread
    exec 7<>unread
    count 1000 1000 >d
    stalled --rest unread d -
    kill -TERM "$LIVE"
    sleep 0.4
    kill -TERM "$LIVE"
    live_ends 143
}

@test "one signal writes the window of a run that waits for a later FIFO's writer" {
    needs_prompt_signals
    local header
    mkfifo gate
    count 1000 >d
    for header in '' --header=#; do
        : >"$ERR"
        deal -k 2 -g id --window 5000 $header -o picks d gate gate 2>"$ERR" 3>&- &
        LIVE=$!
        eventually grep -q 'first 1000' "$ERR"
        kill -TERM "$LIVE"
        live_ends 143
        is "$(lines <picks)" 2
        rm picks
    done
    count 5 >gate &
    gives '1\n2\n3\n4\n5\n' -k 9 -I --window 9 /dev/null gate
}

@test "one signal writes the window of a run that has half of a later input's header" {
    needs_prompt_signals
    { echo name && count 3; } >d
    live -H -k 1 --window 2 -N d -
    eventually grep -q '^[12]' "$OUT"
    printf na >&8
    sleep 0.1
    kill -TERM "$LIVE"
    eventually grep -q '^3' "$OUT"
    live_ends 143
    said_nothing
}

@test "no signal, at any moment and under any design, loses a record of an input" {
    needs_prompt_signals
    local design moment delay status whole=0 dealt=0
    count 60000 | awk '{ print $1, $1 % 5 + 1, "g" $1 % 7 }' >original
    for design in '-k 9' '-k 40%' '-p 0.3' '--every 3 -g 3' '-k 9 -w 2' '-k 2 -c 3' '-k 9 -w 2 --proportional' \
        '-k 1 --window 100' '-k 2 -g 3 --window 7000 --keep ^77' '--split d=50%,picks'; do
        takes_turn 7 || continue
        case $design in --split*) set -- -o '{}' ;; *) set -- -o picks --rest d ;; esac
        # The moments are seeded. Which step they hit is up to the machine, and any must be safe.
        for moment in $(deal -s "$design" -k 3 -i 0-15) 60; do
            cp original d
            rm -f picks
            printf -v delay '0.%03d' "$moment"
            # shellcheck disable=SC2086 # a list of words
            deal -s 1 $design "$@" d 2>"$ERR" 3>&- &
            sleep "$delay"
            status=0
            if [ "$moment" != 60 ]; then kill -"$((moment % 4 ? 15 : 1))" $! 2>/dev/null || :; fi
            wait $! || status=$?
            if [ -e picks ]; then
                sort -n picks d | cmp - original
                dealt=$((dealt + 1))
            else
                [ $status != 0 ]
                cmp d original
                whole=$((whole + 1))
            fi
            is "$(listing . | sed 's/ picks//')" 'd original'
        done
    done
    echo "$whole runs were stopped, and $dealt finished"
    [ $dealt -gt 0 ]
}
