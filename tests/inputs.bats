# Inputs that are missing, hold too long a record, or change while they are read.

load helpers

@test "a missing file or a directory fails before any output" {
    count 100000 >f
    fails 'absent: No such file' -p 1 f absent
    fails '.: Is a directory' f .
    fails 'standard input: Is a directory' <.
    ends 1 sh -c 'deal <&-'
    said 'standard input: cannot read'
}

@test "the wrong end of a pipe as standard input is an error" {
    has_one_way_pipes || skip 'a pipe has no wrong end here'
    ends 1 bash -c 'set -o pipefail; deal -k 1 0>&1 | cat'
    said 'standard input: cannot read'
}

# A hole takes no room on disk, and reads as NULs.
hole() {
    dd if=/dev/null of="$1" bs=1 seek="$2" 2>/dev/null
}

@test "a record may be 1 GiB and no more, picked or not" {
    needs_full
    needs_no_sanitizer
    count 200000 >f
    local size=$(($(wc -c <f)))
    hole f $((size + 1073741824))
    gives '' -k 0 -n 200001 f
    hole f $((size + 1073741825))
    printf '\nmore\n' >>f
    fails 'f: line 200001: a record is longer than the limit of 1 GiB' -k 0 f
    fails 'f: line 200001: a record is longer' -k 0 -j 1 f
    fails 'f: line 200001: a record is longer' -k 0 --csv f
    fails 'line 1: a record is longer' -k 0 </dev/zero
}

@test "the limit holds for a record of several lines, and for a line of a shard" {
    needs_no_sanitizer
    [ -n "${DEAL_TEST_LONG-}" ] || skip 'in make check-long'
    hole f 600000000
    fails 'too long for a shard' -k 1 --shard a -o out f
    echo >>f
    hole f 1200000000
    fails 'line 1: a record is longer' -k 0 --start '^x' f
    fails 'line 1: a record is longer' -k 0 -L 2 f
}

# between_passes COMMAND: runs it when deal has counted f, and is stalled on writing its first lines.
between_passes() {
    count 400000 >f
    mkfifo sample
    deal -k 100% -I "${@:2}" f >sample 2>"$ERR" 3>&- &
    # shellcheck disable=SC2034 # for live_ends
    LIVE=$!
    { dd bs=1 count=1 2>/dev/null && eval "$1" && cat; } <sample >"$OUT"
}

@test "a log that grows is sampled as it was" {
    between_passes 'count 5 >>f'
    live_ends 0
    count 400000 | cmp - "$OUT"
}

@test "a log that is truncated between two passes is an error" {
    between_passes ': >f'
    live_ends 1
    said 'f: the file was truncated'
}

@test "a log that is truncated during one pass is an error" {
    between_passes ': >f' -n 400000
    live_ends 1
    said 'f: the file was truncated'
}

@test "a log that is rewritten between two passes is an error" {
    between_passes 'count 30000 100 >new; cat new 1<>f'
    live_ends 1
    said 'changed between two readings'
}

@test "a group that grows between two passes is an error" {
    between_passes 'sed "s/^399999/399998/" f >new; cat new 1<>f' -g 1
    live_ends 1
    said "group '399998' has grown"
}

@test "a log that is rotated between two passes is sampled as it was" {
    count 400000 >first
    between_passes 'mv f f.1; count 5 >f' first
    live_ends 0
    cat first f.1 | cmp - "$OUT"
}

# meanwhile COMMAND ARGUMENT...: runs it when deal has opened the FIFO `gate`, one of its inputs.
meanwhile() {
    rm -f gate
    mkfifo gate
    deal "${@:2}" >"$OUT" 2>"$ERR" 3>&- &
    # shellcheck disable=SC2034 # for live_ends
    LIVE=$!
    { echo gate && eval "$1"; } >gate
}

@test "logs that rotate during the run are read as they were" {
    echo new >a.log
    echo old >a.log.1
    meanwhile 'mv a.log.1 a.log.2; mv a.log a.log.1; echo newer >a.log' -p 1 gate a.log a.log.1
    live_ends 0
    wrote 'gate\nnew\nold\n'
}

@test "past the limit on descriptors, a log that has rotated is an error" {
    local n
    for n in {1..80}; do echo "$n" >"log.$n"; done
    (
        ulimit -n 40
        meanwhile : -p 1 gate log.{1..80}
        live_ends 0
        { echo gate && count 80; } | cmp - "$OUT"
        meanwhile 'mv log.80 log.81; mv log.79 log.80; echo 00 >log.79' -k 5 gate log.{1..80}
        live_ends 1
        said log.79
        wrote ''
    )
}

@test "a file that is made anew between passes is read as it was" {
    count 99 >a
    meanwhile 'rm a; count 99 | tr 0-9 a-j >a' -k 10% --rest r a gate
    live_ends 0
    sort -n "$OUT" r | cmp - <(echo gate && count 99)
}

@test "a file that is empty at the start, or has no blocks, is sampled as it was" {
    local design
    for design in '-k 100%' '-k 1e9' '-p 1'; do
        : >empty
        rm -f hole
        dd if=/dev/null of=hole bs=1 seek=2 2>/dev/null
        # shellcheck disable=SC2086 # a list of words
        meanwhile 'echo late | tee -a hole >>empty' $design -I gate empty hole
        live_ends 0
        wrote 'gate\n\0\0\n'
    done
}

@test "a log that starts to grow between two passes displaces no record" {
    : >log
    count 400000 >big
    mkfifo sample
    deal -j 1 -k 1e9 -I big log big >sample 3>&- &
    { dd bs=1 count=1 2>/dev/null && count 9 >log && cat; } <sample | cmp - <(cat big big)
}
