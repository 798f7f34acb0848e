# Bad input, and files that change while they are read.

load helpers

@test "a missing file or a directory fails before any output" {
    count 100000 >f
    fails 'absent: No such file' -p 1 f absent
    fails '.: Is a directory' f .
    fails 'standard input: Is a directory' <.
    ends 1 sh -c 'deal <&-'
    said 'standard input: cannot read'
}

@test "the habits of shuf and head get a hint" {
    count 3 >f
    refuses 'use -k 10' -n 10 f
    refuses 'use -k, not -n' -n 10 -i 1-20
    refuses 'use -k 10' -10 f
    fails 'use -k 10' 10 f
    fails 'use --header=2' -k 1 -H 2 f
    fails 'use -s 7' -k 1 -v 7 f
    refuses 'use -I' -i -k 3 f
    refuses 'did you mean -k' --head-count=3
}

@test "users' text is escaped in messages, and is never a format" {
    fails '%s%n\x1b[2J\n\xff\xc2\x9b'$'\303\251' $'%s%n\e[2J\n\377\302\233\303\251'
    is "$(lines <"$ERR")" 1
    fails "'a\\x00\\x07'" -w 1 < <(printf 'a\0\a\n')
    fails "xxx...'" -w 2 < <(count 1 5000)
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

@test "too little memory gives the sample or a message, never less" {
    needs_full
    needs_no_sanitizer
    (ulimit -v 40000) 2>/dev/null || skip 'no ulimit -v'
    count 500000 100 >f
    (ulimit -v 40000 && deal -s 1 -k 400000 < <(cat f)) | cmp - <(deal -s 1 -k 400000 f)
    (ulimit -d 40000 && deal -s 1 f) | cmp - <(deal -s 1 f)
    ends 1 sh -c 'ulimit -v 40000; deal -m 1G f'
    said 'out of memory'
    wrote ''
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
