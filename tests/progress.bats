# --progress, and the line that SIGUSR1 asks for.

load helpers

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
