# Keys by name, kinds of message, windows, --keep, --every within groups and --stands-for.

load helpers

# json N: of every 20 records, one is an error and three are warnings. A trace has four records.
json() {
    awk -v n="$1" 'BEGIN {
        for (i = 1; i <= n; i++)
            printf "{\"n\":%d,\"http\":{\"level\":\"x\",\"ms\":%d},\"trace\":\"t%d\",\"level\":\"%s\"}\n",
                i, i % 5, (i - 1) / 4, i % 20 == 0 ? "ERROR" : i % 20 < 4 ? "warn" : "info"
    }'
}

# messages N: of every 100 records, 1, 9 and 90 are of three kinds. The rarest has two lines.
messages() {
    awk -v n="$1" 'BEGIN {
        for (i = 1; i <= n; i++) {
            printf "2026-05-01T%02d:%02d:00 ", (i - 1) / n * 4, i % 60
            if (i % 100 == 0) printf "ERROR disk sd%d is full\n  at frame %s\n", i, i % 200 ? "one" : "two"
            else if (i % 10 == 0) printf "WARN retry %d of /jobs/%x\n", i, i * 7919
            else printf "INFO served 10.0.%d.%d in %dms\n", i % 256, i % 7, i
        }
    }'
}

# column N: that field of each line, sorted, on one line.
column() {
    cut -f "$1" | sort -n | paste -s -d ' ' -
}

levels() {
    sed 's/.*"level":"//; s/"}//' | sort | uniq -c | awk '{ print $2 "=" $1 }' | paste -s -d ' ' -
}

has_lines() {
    [ "$(lines <"$OUT")" = "$1" ]
}

@test "-g, -c and -w take keys and paths" {
    json 200 >f
    is "$(deal -k 5 -g level f | levels)" 'ERROR=5 info=5 warn=5'
    is "$(deal -k 1 -g http.level f | lines)" 1
    is "$(deal -k 1 -g level,http.ms f | lines)" 9
    is "$(deal -k 3 -c trace f | lines)" 12
    is "$(deal -k 200 -w http.ms f | lines)" 160
}

@test "each record is JSON, logfmt, or JSON after a prefix" {
    printf '%s\n' '{"s":200}' '{"s":"200"}' '{"\u0073":"\u003200","s":1}' 's=200' 'a="s=1 b" s="200"' \
        '12:00 stdout F {"m":"s=1","s":200}' '{"t":{"s":1},"s":200}' >f
    ends 0 deal -k 1 -g s --stands-for f
    is "$(column 1 <"$OUT")" 7
    said_nothing
    printf '%s\n' '{"a":{"b":1},"a.b":2}' '{"a":{"b":2}}' 'a.b=2' >f
    is "$(deal -k 1 -g a.b --stands-for f | column 1)" 3
}

@test "JSON may fill a record of several lines, or be its first line" {
    printf '{\n  "a": "\\u0031",\n  "w": "0,5"\n}\n{"a":1,\r\n"w":"0,000"}\r\n\r\n{"a":1,"w":0}\n  at a=2\n' >f
    ends 0 deal -k 1 -g a --start '^[{]' --stands-for f
    is "$(head -n 1 "$OUT" | column 1)" 3
    said_nothing
    deal -k 3 -w w --start '^[{]' f | cmp - <(head -n 4 f)
    ends 2 deal -k 1 -g b --start '^[{]' f
    said "'a', 'w'"
}

@test "records that lack a key are one group, a cluster each, or weigh nothing" {
    printf '{"v":1}\n{"v":null}\n{"u":\n\377\376 text\nv=1\n' >f
    ends 0 deal -k 1 -g v --stands-for f
    is "$(column 1 <"$OUT")" '2 3'
    said "3 records lack the key 'v'"
    is "$(lines <"$ERR")" 1
    ends 0 deal -k 4 -x -c v -I f
    cmp f "$OUT"
    ends 1 deal -k 5 -x -c v f
    ends 0 deal -k 5 -w v -I f
    wrote '{"v":1}\nv=1\n'
    is "$(lines <"$ERR")" 1
}

@test "a key that no record has is status 2, with the keys or a hint" {
    json 5 >f
    echo old >out
    ends 2 deal -k 1 -g lvl -o out f
    said "'lvl'" level trace
    is "$(cat out)" old
    ends 2 deal -k 1 -g level --keep level < <(cat f && echo text)
    said --keep
    printf 'name,city\nA,B\n' >f
    ends 2 deal -k 1 -g city f
    wrote ''
    said '-H' '--csv'
    gives '' -k 1 -g level /dev/null
}

@test "a name on a plain log gets the hint of a field number, or --kinds" {
    ends 2 deal -k 1 -g level < <(messages 5)
    said 'field number' --kinds
}

@test "a logfmt value is the same whatever punctuation or colour surrounds it" {
    printf '%b\n' 'a id=t1, x=1' 'b id=t1' '[s=2 id=t1] c' '[id=t1]' 'a=1,id=t1' '\033[36mid\033[0m=t1' >f
    ends 0 deal -k 1 -c id -I f
    cmp f "$OUT"
    said_nothing
}

@test "a stream warns when its first 1,000 records lack the key, and goes on" {
    live -p 1 -c id
    count 999 >&8
    eventually has_lines 999
    said_nothing
    echo 1000 >&8
    eventually grep -q "first 1000 records.*'id'" "$ERR"
    echo id=1 >&8
    live_ends 0
    has_lines 1001
}

@test "FIELD:N is the first N bytes, unless a field has that very name" {
    messages 80 >f
    is "$(deal -k 1 -g 1:13 --stands-for f | column 1)" '20 20 20 20'
    is "$(sed 's/^/ts=/' f | deal -k 1 -c ts:13 | lines)" 20
    is "$(printf 'a,b\nxy,1\nxz,2\nx,3\n' | deal --csv -k 1 -g a:1 | lines)" 2
    is "$(printf 'a,a:1\nxy,1\nxz,2\n' | deal --csv -k 1 -g a:1 | lines)" 3
    is "$(printf '{"a":"xy","a:1":1}\n{"a":"xz","a:1":2}\n' | deal -k 1 -g a:1 | lines)" 2
}

@test "--kinds goes by the first line or a field, alone or with -g" {
    messages 400 >f
    is "$(deal -k 1 --kinds --start ^2026 --stands-for f | grep 2026 | column 1)" '4 36 360'
    is "$(deal -k 1 --kinds --stands-for f | column 1)" '2 2 4 36 360'
    is "$(deal -k 1 --kinds -g 1:13 --start ^2026 f | grep -c 2026)" 12
    is "$(deal -k 50% --kinds --start ^2026 f | grep -c 2026)" 200
    printf '{"by":"%s","msg":"%s"}\n' ann 'took 5 ms' bob 'took 71 ms' ann 'gave up' >f
    is "$(deal -k 1 --kinds=msg --stands-for f | column 1)" '1 2'
    is "$(printf 'by,msg\nann,took 5\nbob,"took 6"\n' | deal --csv -k 1 --kinds=msg | lines)" 2
}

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

@test "--keep adds every match to what would be picked without them" {
    local design
    json 400 >f
    grep -v ERROR f >others
    for design in '-k 10' '-k 10%' '-k 7 -r' '-p 0.1' '--every 9' '-k 2 -g level' '-k 10% -g level' \
        '-k 3 -c trace' '-p 0.2 -c trace' '-k 9 -w n' '-k 9 -w n --proportional' \
        '-k 9 -g level --proportional' '--every 9 --kinds' '-k 5 --method floyd'; do
        takes_turn 3 || continue
        echo "$design"
        # shellcheck disable=SC2086
        { deal -s 1 $design others && grep ERROR f; } | sort -t : -k 2n >expected
        # shellcheck disable=SC2086
        deal -s 1 $design --keep ERROR -I f | cmp - expected
        # shellcheck disable=SC2086
        deal -s 1 $design --keep ERROR < <(cat f) | sort -t : -k 2n | cmp - expected
    done
}

@test "--keep looks at every line of a record, and not at the header" {
    messages 400 >f
    is "$(deal -k 0 --start ^2026 --keep '^  at frame two$' f | lines)" 4
    turns 'E,v\nE,1\nx,2\n' 'stands_for,E,v\n1,E,1\n' --csv -k 0 --keep E --stands-for
    turns 'E\nE\n' 'E\nE\n' -k 5 --keep E
    turns 'a\r\nE\r\n' 'E\r\n' -p 0 --keep 'E$'
    refuses --keep -k 1 --keep '('
}

@test "--every counts within each group, from a start of its own" {
    count 600 | awk '{ print $1 % 20, int(($1 - 1) / 20) }' >f
    deal -s 1 --every 10 -g 1 f >out
    is "$(lines <out)" 60
    awk '{ print $1, $2 % 10 }' out | sort -u >starts
    is "$(lines <starts)" 20
    [ "$(cut -d ' ' -f 2 starts | sort -u | lines)" -gt 4 ]
}

@test "--stands-for is one over the chance" {
    stands() { deal -s 1 --stands-for "$@" f | cut -f 1 | sort -n -u | paste -s -d ' ' -; }
    printf '%s\t%s\t%s\n' a 1 p a 1 p a 2 q a 4 r b 2 s b 30 t b 0 t >f
    is "$(stands)" 1
    is "$(stands -k 99)" 1
    is "$(stands -k 3)" 2.333333333
    is "$(stands -k 14 -r)" 0.5
    is "$(stands -k 50%)" 1.75
    is "$(stands -k 2 -g 1)" '1.5 2'
    is "$(stands -k 8 -g 1 -r)" '0.375 0.5'
    is "$(stands -p 0.8)" 1.25
    is "$(stands --every 3)" 3
    is "$(stands --every 3 -g 1)" 3
    is "$(stands -k 2 --keep t)" '1 2.5'
    is "$(stands -k 2 -g 1 --proportional)" 3.5
    is "$(stands -k 2 -c 3)" 2.5
    is "$(stands -k 1 -c 3 -g 1)" '2 3'
    is "$(stands -p 0.8 -c 3)" 1.25
    is "$(stands -k 6 -w 2)" 1
    is "$(stands -k 5 -w 2 --proportional)" '1 2'
    is "$(stands -k 1000 -w 2 -r)" '0.001333333333 0.01 0.02 0.04'
    is "$(deal -k 1 -i 1-1e15 --stands-for | cut -f 1)" 1000000000000000
}

@test "--stands-for follows -N, and stays out of --rest" {
    turns 'a;b\n1;x\n2;y\n' 'record;stands_for;a;b\n1;1;1;x\n' --csv -k 0 --keep x -N --stands-for --rest r
    is "$(paste -s -d ' ' r)" 'record;a;b 2;2;y'
    refuses --seek -k 1 --stands-for --seek input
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

@test "shards carry keys, kinds, kept records and counts" {
    json 300 >f
    head -n 100 f >a
    tail -n 200 f >b
    merged() { { deal "$@" --shard a a && deal "$@" --shard b b; } | deal --merge; }
    is "$(merged -k 2 -g level | levels)" 'ERROR=2 info=2 warn=2'
    is "$(merged -k 1 --kinds --stands-for | column 1)" '15 45 240'
    is "$(merged -k 3 --keep ERROR --stands-for | cut -f 1 | sort -n | uniq -c | xargs)" '15 1 3 95'
    merged -k 3 -c trace -s 1 | sort | cmp - <(deal -k 3 -c trace -s 1 f | sort)
    is "$(deal -k 2 --keep ERROR --shard a f | deal --merge --shard b | deal --merge -k 1 | lines)" 16
    { deal -k 1 --kinds --shard a a && deal -k 1 -g level --shard b b; } >mixed
    fails '' --merge mixed
    { deal -k 1 --keep ERROR --shard a a && deal -k 1 --keep warn --shard b b; } >mixed
    fails '' --merge mixed
}

@test "a kept first line does not choose the separator" {
    turns 'ERROR at start\na b\tx\na c\tx\n' '1\tERROR at start\n2\ta c\tx\n' -k 1 -g 2 --keep ERROR -I --stands-for -s 2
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

@test "colour codes do not hide the words of a kind" {
    printf '\033[31mERROR\033[0m disk 1\n\033[1;32mINFO\033[0m disk 2\nERROR disk 3\n' >log
    is "$(deal -k 1 --kinds --stands-for log | cut -f 1 | sort | paste -s -d ' ' -)" '1 2'
}

@test "Zeek's fields are named by its #fields line, not its #types" {
    local header='#fields\tts\tproto\n#types\ttime\tenum\n'
    turns "${header}1\ttcp\n2\tudp\n" "${header}1\ttcp\n2\tudp\n" --header='#' -g proto -k 1 -I
}

@test "JSON over several lines is told from a missing header" {
    ends 2 deal -g a -k 1 < <(printf '{\n "a": 1\n}\n')
    said 'jq -c'
}
