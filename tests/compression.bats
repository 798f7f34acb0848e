# Compressed input of every format, and the tools that unpack it.

load helpers

@test "compressed input is recognised by its content, in files and on pipes" {
    needs gzip bzip2 xz zstd
    local tool
    count 50000 >plain
    for tool in gzip bzip2 xz zstd; do
        takes_turn 3 || continue
        $tool -c <plain >packed
        deal -s 1 -k 5 packed | cmp - <(deal -s 1 -k 5 plain)
        deal -s 1 -k 50k packed | cmp - <(deal -s 1 -k 50k plain)
        deal -s 1 -k 9% < <(cat packed packed) | cmp - <(deal -s 1 -k 9% plain plain)
        ends 0 deal -v packed
        said "compression: $tool"
        gives '' < <($tool -c </dev/null)
        deal --raw -z -I packed | cmp - <(cat packed && { tail -c 1 packed | tr -d '\0' | tr '\1-\377' '\0'; })
    done
}

@test "a rotated set is one population, and layers nest" {
    needs gzip xz
    echo a >app.log
    echo b | gzip >app.log.1.gz
    printf '\377\376c\0' | gzip | xz >app.log.2
    echo d >app.log.3.gz
    gives 'a\nb\nc\nd\n' -I app.log*
    fails 'too many times' < <(echo a | gzip | gzip | gzip | gzip | gzip)
}

@test "a damaged archive is an error that names the file" {
    needs gzip bzip2 xz zstd
    local tool
    for tool in gzip bzip2 xz zstd; do
        takes_turn 3 || continue
        count 99999 | $tool -c >whole
        first_bytes $(($(wc -c <whole) - 3)) whole >f
        fails 'f: the compressed data is damaged' -k 3 f
        first_bytes 12 whole >f
        fails 'f: the compressed data is damaged' -k 3 f
        { cat whole && echo 'appended text, which would be lost'; } >f
        fails 'f: ' -k 3 f
    done
}

@test "a stream writes every whole line before the damage, and names the way to sample those" {
    needs gzip zstd
    local tool
    count 60000 >plain
    for tool in gzip zstd; do
        $tool -c <plain >whole
        first_bytes $(($(wc -c <whole) * 3 / 4)) whole >f
        ends 1 deal -p 1 f
        said "use $tool -dc f | deal"
        { $tool -dc <f 2>/dev/null || :; } >salvaged
        [ -s "$OUT" ]
        # The gzip of macOS and FreeBSD drops its last buffer, so it may give less.
        [ "$(lines <"$OUT")" -ge "$(lines <salvaged)" ]
        head -n "$(lines <"$OUT")" plain | cmp - "$OUT"
    done
    { gzip <plain && echo junk; } >'a b'
    ends 1 deal -p 1 'a b'
    said 'use gzip -dc FILE | deal'
    cmp plain "$OUT"
}

@test "a missing or killed tool is an error that names the file" {
    needs xz
    echo a | xz >f
    mkdir bin
    ends 1 env PATH="$PWD/bin" "$DEAL_BUILD/deal" f
    said 'f: cannot run xz'
    printf '#!/bin/sh\nkill -9 $$\n' >bin/xz
    chmod +x bin/xz
    PATH=$PWD/bin:$PATH fails 'f: xz was killed' f
    printf '#!/bin/sh\nexit 127\n' >bin/xz
    PATH=$PWD/bin:$PATH fails 'f: cannot run xz' f
    printf '#!/bin/sh\n' >bin/xz
    PATH=$PWD/bin:$PATH fails 'more after the end' < <(cat f && count 500000)
}

@test "a file's name never reaches a shell" {
    needs gzip
    echo a | gzip >'-; touch owned %s.gz'
    gives 'a\n' -- '-; touch owned %s.gz'
    [ ! -e owned ]
}

@test "text that starts like a signature stays text" {
    local text
    for text in 'BZh' 'BZh9 is it' 'BZh91AY&SY is the magic' 'BZh91AY&SY' 'PK' 'PAR1,x' '7z' '\357\273' 'a\0b\0' \
        ']' 'ORCHID' 'x^2' 'x\1y\2z' 'CDF,PDF' '%%PDF-1.4 is a format' '!<arch>' '070701' 'SQLite format 3' '\316\262\317\201' \
        'MATLAB 5.0 MAT-file' '\200 5' 'ab\0\ncde' '\33[1mORC\a\b'; do
        takes_turn 4 || continue
        turns "$text\\n" "$text\\n" -I
    done
}

@test "the old .lzma format is read" {
    needs xz
    count 999 >plain
    xz --format=lzma <plain | deal -I | cmp - plain
    xz --format=lzma --lzma1=dict=4KiB <plain | deal -I | cmp - plain
}

@test "the advice for damaged zstd with a long window works" {
    needs zstd
    count 200000 | zstd -q --long=28 >whole.zst
    first_bytes "$(wc -c <whole.zst) - 100" whole.zst >cut.zst
    fails 'zstd -dc --long=31 cut.zst' -k 1 cut.zst
    [ "$( (zstd -dc --long=31 cut.zst 2>/dev/null || :) | lines)" -gt 1000 ]
}
