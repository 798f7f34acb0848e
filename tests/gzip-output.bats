# Compressed output: deal's own gzip and BGZF, and the threads of the other tools.

load helpers

# members FILE: how many headers of deal's own it has, plain or BGZF.
members() {
    od -A n -v -t x1 "$1" | tr -d ' \n' | awk '{ print gsub(/1f8b080[04]0000000000ff/, "") }'
}

@test "every reader gets back the text, whatever its size and kind" {
    needs gzip pigz libdeflate-gunzip igzip busybox bgzip
    local text file reader
    : >empty
    echo a >short
    messages 9000 >log
    deal -s 1 -k 40000 -r -i 0-18446744073709551615 | gzip | { cat && echo; } >random
    count 3 200000 >runs
    count 1 131069 >one-piece
    count 1 130557 >two-members
    for text in empty short log random runs one-piece two-members; do
        for file in o.gz o.bgz; do
            gives '' --raw -p 1 -o $file $text
            for reader in gzip pigz libdeflate-gunzip igzip 'busybox gzip'; do
                takes_turn 5 || continue
                $reader -dc $file | cmp - $text
            done
        done
        bgzip -t o.bgz
    done
}

@test "a .gz is one member, needs no tool, and is as small as gzip's" {
    needs gzip
    messages 20000 >log
    ends 0 env PATH=/nowhere "$DEAL_BUILD/deal" -p 1 -o o.gz log
    is "$(members o.gz)" 1
    deal -I o.gz | cmp - log
    [ "$(wc -c <o.gz)" -le $(($(gzip <log | wc -c) * 105 / 100)) ]
}

@test "the bytes depend on the text alone" {
    local suffix kernel
    messages 30000 >log
    deal -s 1 log >shuffled
    for suffix in gz bgzf; do
        deal -p 1 -j 1 -o expected.$suffix shuffled
        for kernel in $(kernels_to_try); do
            DEAL_SIMD=$kernel deal -s 1 -j 5 -m 1M -o o.$suffix log
            cmp expected.$suffix o.$suffix
        done
        deal -k 0 -j 3 --rest o.$suffix < <(cat shuffled)
        cmp expected.$suffix o.$suffix
    done
}

@test "a sample of BGZF is BGZF, which tabix takes" {
    needs bgzip tabix gzip
    { printf '##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n' &&
        count 30000 | awk '{ print "1\t" $1 "\t.\tA\tC\t9\tPASS\t." }'; } >calls.vcf
    bgzip -c calls.vcf >a.gz
    gzip -c calls.vcf >plain.gz
    quiet --header='#' -s 1 -k 20000 -I -o o.vcf.gz a.gz
    tabix -p vcf o.vcf.gz
    is "$(tabix o.vcf.gz 1 | lines)" 20000
    quiet -I --header='#' o.vcf.gz
    deal --header='#' -p 1 -o o.gz a.gz - < <(cat a.gz)
    [ "$(members o.gz)" -gt 2 ]
    # The first pieces are written before the last input is opened.
    deal --header='#' -p 1 -o o.gz a.gz plain.gz
    is "$(members o.gz)" 1
    deal --header='#' -k 5 -o o.gz a.gz - < <(cat plain.gz)
    is "$(members o.gz)" 1
    # A pipe is not read to find out. It counts only if it is opened before writing starts.
    deal --header='#' -p 1 -o o.gz a.gz - < <(cat plain.gz)
    [ "$(members o.gz)" -gt 2 ]
    deal -i 1-5 -o o.gz
    is "$(members o.gz)" 1
}

@test "many parts are compressed at once, or in turn if memory is short" {
    needs gzip
    count 60000 >f
    mkdir plain packed tight
    deal -s 1 --split 40 -I -o 'plain/{}' f
    deal -s 1 --split 40 -I -j 4 -o 'packed/{}.gz' f
    deal -s 1 --split 40 -I -m 1M -o 'tight/{}.gz' f
    diff -r packed tight
    gzip -d packed/*
    diff -r plain packed
}

@test "parts that wait to be compressed take no descriptors" {
    deal -s 1 -r -k 200000 -i 0-18446744073709551615 >f
    mkdir p
    (ulimit -n 16 && quiet -s 1 -j 16 --split 40 -o 'p/{}.gz' f)
    is "$(deal p/* | lines)" 200000
}

@test "many parts have one tool at a time" {
    local order
    count 300 >f
    mkdir bin p
    # The stand-in fails if another is running.
    printf '#!/bin/sh\nmkdir running && cat && rmdir running\n' >bin/zstd
    chmod +x bin/zstd
    for order in -I -N; do
        (ulimit -n 24 && PATH=$PWD/bin:$PATH quiet --split 30 $order -o 'p/{00}.zst' f)
        cat p/* | cut -f 1 | sort -n | cmp - f
    done
}

@test "the parts of one split may have different formats" {
    needs gzip
    count 90000 >f
    quiet -j 4 --split a.gz=30%,b.txt=30%,c.bgz -o '{}' f
    { gzip -dc <a.gz && cat b.txt && gzip -dc <c.bgz; } | sort -n | cmp - f
}

@test "a failed write leaves every old file whole" {
    echo old >a.gz
    echo old >b.gz
    (ulimit -f 200 && ends 1 deal -s 1 -i 1-900000 --split a=10,b -o '{}.gz')
    said 'b.gz: cannot write'
    is "$(cat a.gz b.gz | xargs) $(listing .)" 'old old a.gz b.gz'
}

# has_written BYTES: the temporary file, which has no end yet, holds that much text.
has_written() {
    [ "$(cat .deal-* | gzip -dc 2>/dev/null | wc -c)" -ge "$1" ]
}

@test "other threads write the pieces while the input waits, and a signal leaves the old file" {
    needs gzip
    needs_prompt_signals
    echo old >o.gz
    live -j 2 -p 1 -o o.gz
    # A little over eight pieces, of which gzip may hold back 64 KiB.
    deal -s 1 -r -k 55000 -i 1000000000000000000-9999999999999999999 >&8
    eventually has_written $((8 * 131072 - 65536))
    kill -TERM "$LIVE"
    live_ends 143
    is "$(cat o.gz) $(listing .)" 'old o.gz'
}

@test "text over 4 GiB" {
    needs_full
    needs_no_sanitizer
    needs gzip igzip
    count 1 1048573 >line
    deal -r -k 4100 -I -o o.gz line
    igzip -t o.gz
    is "$(igzip -dc o.gz | wc -c | tr -d ' ')" $((4100 * 1048576))
}

@test "GZIP's level still brings in the tool, but not for BGZF" {
    needs gzip
    count 3000 >f
    GZIP=--fast deal -p 1 -o o.gz f
    count 3000 | gzip -1 | cmp - o.gz
    GZIP=-n deal -p 1 -o o.gz f
    is "$(members o.gz)" 1
    GZIP=-9 deal -p 1 -o o.bgz f
    is "$(members o.bgz)" 2
}

@test ".zstd is .zst, and a name that promises more brings a warning" {
    needs zstd
    gives '' -i 1-3 -I -o o.zstd
    is "$(zstd -dc <o.zstd | xargs)" '1 2 3'
    warns "'o.parquet' is written as plain text" -i 1-3 -I -o o.parquet
    is "$(xargs <o.parquet)" '1 2 3'
    warns "'{}.lz4' is written as plain text" -i 1-3 --split 3 -o '{}.lz4'
    warns "'r.zip'" -i 1-3 -k 1 --rest r.zip
}

@test "tools are asked for threads in a way that an old one ignores, and the user's choice wins" {
    [ "$(getconf _PHYS_PAGES 2>/dev/null || echo 0)" -gt 1000000 ] || skip 'too little memory for threads of xz'
    mkdir bin
    # shellcheck disable=SC2016 # for the script to expand
    printf '#!/bin/sh\ncat >/dev/null; echo "$* $XZ_DEFAULTS $ZSTD_NBTHREADS"\n' >bin/xz
    chmod +x bin/xz
    PATH=$PWD/bin:$PATH
    deal -j 2 -i 1-3 -o o.xz
    is "$(cat o.xz)" '-c -T2 2'
    XZ_DEFAULTS='-T1 -d' ZSTD_NBTHREADS=7 deal -j 2 -i 1-3 -o o.xz
    is "$(cat o.xz)" '-c -T2 -T1 7'
    printf '\3757zXZ\0....' >in
    gives '-dc -T2 2\n' -j 2 in
    gives '-dc -T1 1\n' -j 1 in
}

@test "lbzip2 stands in for bzip2, and what it would drop is still an error" {
    needs bzip2 lbzip2
    count 5000 | bzip2 >a
    cat a a >two
    deal -j 2 -p 1 -o o.bz2 two
    bzip2 -dc o.bz2 | cmp - <(count 5000 && count 5000)
    fails 'lbzip2 ended with status' -j 2 -k 1 < <(first_bytes 900 a)
    fails 'trailing garbage' -j 2 -k 1 < <(cat a && printf x)
    fails 'trailing garbage' -j 2 -k 1 < <(cat a && printf X && tail -c +2 a && cat a)
}
