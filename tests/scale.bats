# --memory, --seek and --progress.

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

@test "--seek takes distinct whole lines, with -I, -H, -z and -r" {
    { echo head && count 200000; } >f
    ends 0 deal --seek -k 20 -H -I -v -s 1 f f
    said 'method: seek' 'records: unknown'
    is "$(head -n 1 "$OUT")" head
    is "$(sed 1d "$OUT" | sort -u | grep -Fxcf - f)" 20
    deal --seek -k 20 -H -s 1 f f | sort | cmp - <(sort "$OUT")
    deal --seek -k 20 -H -I -s 1 f | sed 1d | sort -cn
    tr '\n' '\0' <f >nuls
    deal --seek -k 20 -z -s 1 nuls | tr '\0' '\n' | cmp - <(deal --seek -k 20 -s 1 f)
    echo a >one
    gives 'a\na\na\n' --seek -k 3 -r one
}

@test "--seek reaches the first line and an unterminated last one" {
    printf '\357\273\277a\r\nb' >f
    : >empty
    ends 0 deal --seek -k 2 -I -v f empty
    wrote '\357\273\277a\r\nb\r\n'
    said 'method: seek'
}

@test "--seek falls back to reading, and -v says why" {
    needs gzip
    count 5 >f
    ends 0 deal --seek -k 6 -I -v f
    wrote '1\n2\n3\n4\n5\n'
    said 'seek: fell back to reading, as probing would cost more'
    fails 'only 5' --seek -k 6 -x f
    ends 0 deal --seek -k 2 -v -s 1 < <(cat f)
    said 'not a regular file'
    deal -k 2 -s 1 f | cmp - "$OUT"
    count 500000 | gzip -1 >f.gz
    ends 0 deal --seek -k 2 -v -s 1 f f.gz
    said 'compressed' 'records: 500005'
    turns '' '' --seek -k 2
    turns 'a\rb\r' 'a\rb\r' --seek -k 2 -I
}

@test "--seek reads only a little of a large file" {
    [ -r /proc/self/io ] || skip 'no count of bytes read'
    count 500000 60 >f
    # A shell's count includes the children that it has waited for.
    [ "$(sh -c 'deal --seek -k 10 f >/dev/null; sed -n "s/^rchar: //p" /proc/$$/io')" -lt 1500000 ]
}

@test "--progress ends with a plain line, and leaves the sample alone" {
    count 100000 >f
    ends 0 deal --progress -k 5 -s 1 f
    deal -k 5 -s 1 f | cmp - "$OUT"
    said '575.0 KiB read' '/s [################] 100%'
    is "$(tr -dc '\r' <"$ERR")" ''
}

@test "--progress reports while the input is silent" {
    needs_full
    needs_prompt_signals
    live --progress -k 1
    echo a >&8
    eventually said '2 B read'
    live_ends 0
}

@test "--progress redraws one line on a terminal" {
    needs_full
    needs_prompt_signals
    needs tmux
    mkfifo feed
    screen() { tmux -S socket capture-pane -p | grep .; }
    shows() { screen | grep -q "$1"; }
    tmux -S socket -f /dev/null new-session -d -x 30 -y 9 "deal --progress -k 1 -n 9 feed; read -r _" 3>&-
    exec 8>feed
    echo a >&8
    eventually shows '^deal: 2 B read'
    echo b >&8
    eventually shows '^deal: 4 B read'
    is "$(screen | lines)" 1
    exec 8>&-
    eventually shows '^deal: feed: -n says'
    is "$(screen | grep -c ' read')" 0
    tmux -S socket kill-server
}

@test "progress has a bar and the time left when the size is known" {
    needs_prompt_signals
    count 1000000 >f
    mkfifo sample
    deal -I f >sample 2>"$ERR" 3>&- &
    { dd bs=1 count=1 2>/dev/null && kill -USR1 $! && eventually said left && cat; } <sample >"$OUT"
    grep -Eq '^deal: .* read, .*/s \[#*-+\] [0-9]+%, [0-9]+:[0-9][0-9] left$' "$ERR"
    cmp f "$OUT"
}

@test "SIGUSR1 prints one line, and the run goes on" {
    needs_prompt_signals
    live -p 1
    echo a >&8
    eventually wrote 'a\n'
    kill -USR1 "$LIVE"
    eventually said '2 B read'
    echo b >&8
    live_ends 0
    wrote 'a\nb\n'
    is "$(lines <"$ERR")" 1
}

@test "more than 2^32 records are counted right" {
    [ -n "${DEAL_TEST_LONG-}" ] || skip 'in make check-long'
    ends 0 deal -v -z -N -k 200 -s 1 -I < <(head -c 5000000000 /dev/zero)
    said 'records: 5000000000'
    [ "$(tr '\0' '\n' <"$OUT" | tail -n 1 | cut -f 1)" -gt 4294967296 ]
}
