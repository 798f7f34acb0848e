# --window, and the signals that end an open window.
# shellcheck disable=SC2030,SC2031 # each test sets LIVE for itself

load helpers

@test "--window takes K from each count of records, and one header" {
    { echo title && count 25; } >f
    deal -H -k 2 --window 10 -I --stands-for f >out
    is "$(awk 'NR == 1; NR > 1 { print $1, int(($2 - 1) / 10) }' out | paste -s -d , -)" \
        'title,5 0,5 0,5 1,5 1,2.5 2,2.5 2'
    is "$(count 1000 | deal -k 1 --window 10 -s 1 | sed 's/.*\(.\)/\1/' | sort -u | lines)" 10
    is "$(count 20 | deal -k 3 -r --window 10 | lines)" 6
    is "$(json 100 | deal -k 1 -g level --window 20 | levels)" 'ERROR=5 info=5 warn=5'
    is "$(deal -k 2 --window 10 -i 1-21 | lines)" 5
    turns '' '' -k 1 --window 5
}

@test "a span is a time or a count, and a time needs a live input" {
    local span
    refuses 'minutes or millions' -k 1 --window 5m
    for span in 0 0s -1 1x s '' 1.5; do refuses --window -k 1 --window="$span"; done
    count 3 >f
    for span in 500ms 10s 5min 1h 1000 1M; do is "$(count 1 | deal -k 1 --window $span)" 1; done
    refuses '-g FIELD:N' -k 1 --window 10s f f
    ends 2 deal -k 1 --window 10s <f
}

@test "a window of records is written when its last record comes" {
    live -k 2 --window 3 --rest rest
    count 3 >&8
    eventually has_lines 2
    count 4 >&8
    eventually has_lines 4
    live_ends 0
    has_lines 5
    is "$(lines <rest)" 2
}

# A key that the first 1,000 records lack brings a warning, which shows that they have been read.
open_window() {
    count 1000 >&8
    eventually grep -q 'first 1000' "$ERR"
}

@test "a window of time closes by the clock, with or without more input" {
    deal() { DEAL_CLOCK=clock exec "$DEAL_BUILD/build/faulty" "$@"; }
    set_clock() { echo "$1" >next && mv next clock; }
    set_clock 0
    live -k 1 -g id --window 10s --stands-for
    open_window
    set_clock 9999
    sleep 0.1
    wrote ''
    set_clock 10000
    eventually has_lines 1
    set_clock 3600000
    printf 'id=1\nid=1\n' >&8
    live_ends 0
    is "$(column 1 <"$OUT")" '2 1000'
}

@test "a real clock closes the window of a pipe that falls idle" {
    live --csv -k 1 --window 50ms
    printf 'n,v\n1,a\n' >&8
    eventually has_lines 2
    printf '2,b\n3,"half' >&8
    eventually has_lines 3
    printf ' a row"\n' >&8
    eventually has_lines 4
    live_ends 0
    wrote 'n,v\n1,a\n2,b\n3,"half a row"\n'
}

@test "a later input that stays silent does not hold a window open" {
    echo a >early
    live -k 1 --window 50ms early -
    eventually wrote 'a\n'
    live_ends 0
}

@test "a window goes on into a later input that speaks in time" {
    echo a >early
    live -k 1 --window 1h early -
    sleep 0.2
    echo b >&8
    live_ends 0
    is "$(lines <"$OUT")" 1
}

@test "SIGINT and SIGTERM write the open window, and then end the run" {
    needs_prompt_signals
    local signal signals='2 15'
    # A job in the background ignores SIGINT, unless there is job control. The suite may be one.
    if sh -c 'trap "exit 1" INT; kill -INT $$; exit 0'; then signals=15; fi
    set -m
    for signal in $signals; do
        : >"$ERR"
        live -k 2 -g id --window 1h --stands-for --rest "rest$signal"
        open_window
        kill -"$signal" "$LIVE"
        eventually has_lines 2
        live_ends $((128 + signal))
        is "$(column 1 <"$OUT")" '500 500'
        is "$(lines <"rest$signal")" 998
    done
}

@test "one signal ends a run that is still waiting for a FIFO's writer" {
    needs_prompt_signals
    local pid
    mkfifo gate
    mkdir out
    deal -k 1 --window 1h -o out/sample gate 3>&- &
    pid=$!
    started() { [ -n "$(listing out)" ]; }
    eventually started
    kill "$pid"
    gone() { ! kill -0 "$pid" 2>/dev/null; }
    eventually gone || { kill -9 "$pid" && false; }
    is "$(listing out)" ''
}

@test "an interrupt writes the entry that --start still had open" {
    needs_prompt_signals
    live -k 5 -I --window 2 --start '^[0-9]'
    printf '1 a\n2 b\n3 c\n x\n' >&8
    eventually wrote '1 a\n2 b\n'
    kill -TERM "$LIVE"
    eventually wrote '1 a\n2 b\n3 c\n x\n'
    live_ends 143
}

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
