# Reading gzip and BGZF, and sets of compressed files, apart from the odd codes of unit/gzip.c.

load helpers

DAMAGED='the compressed data is damaged or cut short'

# log N [SEED]: lines that give a compressor literals, and matches of many lengths and distances.
log() {
    awk -v n="$1" -v x="${2:-1}" 'BEGIN {
        tail = "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) ------------"
        for (i = 1; i <= n; i++) {
            x = x * 16807 % 2147483647
            printf "host%d %d /page/%x %s\n", x % 7, i, x % 99991, substr(tail, 1 + x % 83)
        }
    }'
}

# reads_as PLAIN PACKED: from a file and from a pipe, with nothing said.
reads_as() {
    ends 0 deal -I "$2" && cmp "$1" "$OUT" && said_nothing &&
        ends 0 deal -I < <(cat "$2") && cmp "$1" "$OUT" && said_nothing
}

# bytes FORMAT
bytes() {
    # shellcheck disable=SC2059
    printf "$1"
}

size() {
    echo $(($(wc -c <"$1")))
}

# flip FILE OFFSET: changes a byte. A negative offset counts from the end.
flip() {
    local offset=$2 byte
    [ "$offset" -ge 0 ] || offset=$(($(size "$1") + offset))
    byte=$(od -An -tu1 -j "$offset" -N 1 "$1")
    bytes "\\$(printf %o $((byte ^ 32)))" | dd of="$1" bs=1 seek="$offset" conv=notrunc 2>/dev/null
}

# double FILE TIMES
double() {
    local i
    for ((i = 0; i < $2; i++)); do
        cat "$1" "$1" >doubled && mv doubled "$1" || return
    done
}

# A member's plainest header, and the data and trailer of one that holds "a\n".
HEADER='\037\213\010\0\0\0\0\0\0\003'
BODY='\113\344\002\0\007\241\352\335\002\0\0\0'

@test "gzip's own output is read at every level, and so are bytes that do not compress" {
    needs gzip
    local level
    log 20000 >plain
    for level in -1 -6 -9; do
        gzip $level <plain >packed
        reads_as plain packed
    done
    { head -n 100 plain && cat packed && echo && tail -n 100 plain; } >mixed
    gzip <mixed >packed
    reads_as mixed packed
}

@test "the output of pigz, igzip, libdeflate, bgzip and zopfli is read" {
    needs pigz igzip libdeflate-gzip bgzip zopfli
    local writer
    log 5000 >plain
    for writer in pigz 'pigz -0' 'pigz -i -b 32' 'pigz -R' 'pigz -H' 'pigz -U' 'igzip -0' 'igzip -1' 'igzip -3' \
        'libdeflate-gzip -1' 'libdeflate-gzip -12' bgzip 'bgzip -l 0'; do
        $writer -c plain | deal -I | cmp - plain
    done
    log 200 >plain
    zopfli --i1 -c plain >packed
    reads_as plain packed
}

@test "gzip is read with no tool on PATH" {
    bytes "$HEADER$BODY" >packed
    ends 0 env PATH=/nonexistent "$DEAL_BUILD/deal" packed
    wrote 'a\n'
}

@test "members may be many or empty, may split a record, and may be padded with zeros" {
    needs gzip
    local padding
    log 20000 >plain
    { gzip </dev/null && first_bytes 500001 plain | gzip && gzip </dev/null && tail -c +500002 plain | gzip; } >members
    reads_as plain members
    for padding in 1 300000; do
        { cat members && first_bytes $padding /dev/zero; } >packed
        reads_as plain packed
    done
    gzip <packed >nested
    reads_as plain nested
}

@test "a header may have every field, and its own checksum is checked" {
    local fields='\037\213\010\037\0\0\0\0\0\003\004\0XY\0\0name\0comment\0'
    turns "$fields\\331\\200$BODY" 'a\n'
    bytes "$fields\\0\\0$BODY" >f
    fails "f: $DAMAGED (a header's checksum is wrong)" f
}

@test "damage has its cause, is found where nothing is picked, and leaves -o untouched" {
    needs gzip
    local offset cause design
    log 20000 | gzip >member
    while read -r offset cause; do
        takes_turn 3 || continue
        cp member bad
        flip bad "$offset"
        cat member bad member >f
        for design in '-k 0 -j 1' '-k 1 -j 2'; do
            echo kept >sample
            # shellcheck disable=SC2086 # a list of words
            fails "f: $DAMAGED ($cause" -s 1 $design -o sample f
            is "$(cat sample)" kept
        done
        fails "$DAMAGED ($cause" -k 1 < <(cat f)
    done <<'END'
0 there is trailing garbage)
2 the compression method is unknown)
3 a header has unknown flags)
70000 a
-5 a checksum is wrong)
-1 a length is wrong)
END
    is "$(listing .)" 'bad f member sample'
}

@test "a file that is cut anywhere is an error" {
    local cut
    bytes "$HEADER$BODY$HEADER$BODY" >whole
    for cut in 4 9 10 12 14 18 21 23 24 32 43; do
        first_bytes $cut whole >f
        fails "f: $DAMAGED (it ends too soon)" -k 1 f
    done
}

@test "anything after the last member but zeros is an error" {
    local tail
    for tail in x '\n' 'more text\n' '\0x' "\\0$HEADER$BODY"; do
        bytes "$HEADER$BODY$tail" >f
        fails "f: $DAMAGED (there is trailing garbage)" -k 1 f
        fails "$DAMAGED (there is trailing garbage)" -k 1 < <(cat f)
    done
}

@test "a million empty blocks, and a hundred thousand members, are read" {
    needs_full
    # Four empty fixed blocks, and an empty stored one.
    printf '\002\010\040\200\0\0\0\0\377\377' >blocks
    double blocks 18
    { bytes "$HEADER" && cat blocks && bytes "$BODY"; } >packed
    gives 'a\n' packed
    bytes "$HEADER$BODY$HEADER\\003\\0\\0\\0\\0\\0\\0\\0\\0\\0" >packed
    double packed 16
    is "$(deal -I packed | lines)" 65536
}

@test "a small file that holds an endless record is refused" {
    needs_full
    needs gzip
    needs_no_sanitizer
    first_bytes 1048576 /dev/zero | tr '\0' x | gzip >f
    double f 12
    fails 'a record is longer than the limit of 1 GiB' -k 0 f
}

@test "on a live pipe, what can be decoded is passed on at once" {
    live -p 1
    # A stored block that has not ended; then its end, and a member that lacks only its trailer.
    bytes "$HEADER\\0\\010\\0\\367\\377one\\n" >&8
    eventually wrote 'one\n'
    printf 'two\n\113\344\002\0' >&8
    eventually wrote 'one\ntwo\na\n'
    live_ends 1
    said 'it ends too soon'
}

@test "BGZF gives the picks of its text at any thread count, also among plain members" {
    needs bgzip gzip
    local threads
    log 30000 >plain
    bgzip <plain >blocked
    { cat blocked && gzip <plain && cat blocked; } >mixed
    for threads in 1 2 5; do
        gives "$(deal -s 1 -k 20 plain)\\n" -s 1 -k 20 -j $threads blocked
        gives "$(deal -s 1 -k 20 plain)\\n" -s 1 -k 20 -j $threads < <(cat blocked)
        gives "$(deal -s 1 -k 20 plain plain plain)\\n" -s 1 -k 20 -j $threads mixed
    done
}

@test "BGZF with no end mark is read, with a warning" {
    needs bgzip
    log 5000 >plain
    bgzip <plain >whole
    first_bytes $(($(size whole) - 28)) whole >f
    ends 0 deal -I f
    cmp plain "$OUT"
    said 'f: ' 'end mark'
    ends 0 deal -k 1 < <(cat f)
    said 'end mark'
}

@test "the end mark is judged rightly when BC is not a member's first subfield" {
    local start='\037\213\010\004\0\0\0\0\0\377' empty='\003\0\0\0\0\0\0\0\0\0'
    local member="$start\\014\\0XY\\002\\0xyBC\\002\\0\\043\\0$BODY"
    bytes "$member$member" >f
    warns 'end mark' f
    warns 'end mark' < <(first_bytes 15 f && sleep 0.05 && tail -c +16 f)
    turns "$member$member$start\\006\\0BC\\002\\0\\033\\0$empty" 'a\na\n'
    turns "$member$start\\014\\0XY\\002\\0xyBC\\002\\0\\041\\0$empty" 'a\n'
}

@test "a BGZF block's stated sizes are not trusted" {
    needs bgzip
    local threads offset
    log 10000 >plain
    bgzip <plain >whole
    for threads in 1 2; do
        takes_turn 2 || continue
        # The last block's checksum, and each half of its length.
        for offset in -36 -32 -31 -29; do
            cat whole whole >f
            flip f $(($(size whole) + offset))
            fails "f: $DAMAGED" -k 1 -j $threads f
        done
        # To gzip, the packed size is only an extra field.
        cp whole f
        flip f 16
        deal -I -j $threads f | cmp - plain
    done
}

@test "a set of compressed files gives the picks of its text at any thread count" {
    needs_full
    needs gzip bzip2 xz zstd
    local i tool design threads
    for i in 1 2 3 4 5 6; do
        log $((i == 3 ? 0 : i == 2 ? 12000 : 1500)) $i >plain$i
        for tool in gzip bzip2 xz zstd; do
            $tool -1 -c <plain$i >$tool$i
        done
    done
    for design in '-k 1%' '-k 3 -g 1' '-k 20 -N'; do
        # shellcheck disable=SC2086 # a list of words
        set -- -s 1 $design
        deal "$@" plain? >expected
        for threads in 1 2 5; do
            deal "$@" -j $threads gzip? | cmp - expected
            deal "$@" -j $threads xz1 gzip2 bzip23 plain4 zstd5 bzip26 | cmp - expected
        done
    done
    for threads in 1 2 5; do
        for tool in bzip2 xz zstd; do
            deal -s 1 -k 20 -N -j $threads $tool? | cmp - expected
        done
    done
}

@test "of several damaged files, the first in order is named" {
    needs gzip zstd
    local tool threads
    for tool in gzip zstd; do
        takes_turn 2 || continue
        log 100 | $tool -c >good
        # This one's fault is the last to be reached.
        log 30000 | $tool -c >late
        flip late -2
        first_bytes 20 good >early
        for threads in 1 2 5; do
            fails "late: $DAMAGED" -k 1 -j $threads good late early early good
            is "$(lines <"$ERR")" 1
        done
    done
}
