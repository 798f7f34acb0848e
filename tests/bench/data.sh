#!/bin/sh
# data.sh WORD...: makes each file or folder of the benchmark that a word names, unless it is here
# already. The status is 77 if that needs a tool which is missing.
set -eu

generate() {
    "$DEAL_BUILD/build/generate" "$1" "${2}000000"
}

# BSD's seq would write a million as 1e+06.
count() {
    awk -v n="$1" 'BEGIN { for (i = 1; i <= n; i++) printf "%d\n", i }'
}

needs() {
    command -v "$1" >/dev/null || { echo "skipping a job whose data needs $1" >&2 && exit 77; }
}

ten_times() {
    for _ in 1 2 3 4 5 6 7 8 9 10; do "$@"; done
}

# in_parts COUNT [COMPRESSOR...]: fills the folder `making` with the access log.
in_parts() {
    mkdir making && split -a 3 -l $((($(wc -l <access) - 1) / $1 + 1)) access making/ || return
    shift
    [ $# = 0 ] || "$@" making/*
}

# Writes the file or folder `making`, or nothing for a word that names no data.
recipe() {
    case $1 in
    # Whole records of four lines, for -L 4.
    log) generate log 1000 | awk '{ held = held $0 "\n" } NR % 4 == 0 { printf "%s", held; held = "" }' >making ;;
    log.gz) data log && gzip -1 <log >making ;;
    short) count 50000000 >making ;;
    short20) count 20000000 >making ;;
    small) count 1000 >making ;;
    new-words) count 10000000 | tr 0-9 g-p | sed 's/.*/INFO user & signed in/' >making ;;
    tsv) generate tsv 400 >making ;;
    csv | table) generate "$1" 450 >making ;;
    keyed) generate keyed 250 >making ;;
    access | app | traces | json) generate "$1" 500 >making ;;
    access.gz) data access && gzip -6 <access >making ;;
    access.bgz) needs bgzip && data access && bgzip <access >making ;;
    six-gz) data access && in_parts 6 gzip -6 ;;
    six-zst) needs zstd && data access && in_parts 6 zstd -q --rm ;;
    many) data access && in_parts 5000 ;;
    hex) awk 'BEGIN { for (i = 1; i <= 700000; i++) printf "%08x%s", i * 40503 % 2147483647 * 7919 % 2147483647, (i % 16 ? "" : "\n") }' >making ;;
    ids) count 7000 | awk '{ printf "%s%08x", (NR > 1 ? "|" : ""), $1 * 306133 }' >making ;;
    few-reads) generate fastq 3 >making ;;
    long-line) dd if=/dev/zero bs=1000000 count=50 2>/dev/null | LC_ALL=C tr '\0' '\351' >making ;;
    real-*) echo "skipping a job that needs real text in $PWD/$1" >&2 && exit 77 ;;
    random) dd if=/dev/urandom of=making bs=1000000 count=50 2>/dev/null ;;
    runs) data long-line && fold -b -w 100000 long-line >making ;;
    # Words of five letters, from so few that each place has many short matches and no long one.
    repeats) awk 'BEGIN { for (i = 1; i <= 10000000; i++) printf "%05x%s", int(rand() * 60) * 17389, (i % 20 ? "" : "\n") }' >making ;;
    corpus.zst) needs zstd && generate json 1000 | zstd -q >making ;;
    big-corpus.zst) data corpus.zst && ten_times cat corpus.zst >making ;;
    app.xz) needs xz && generate app 100 | xz -1 -T2 >making ;;
    app.bz2) needs bzip2 && generate app 100 | bzip2 >making ;;
    reads.fq.gz) generate fastq 265 | gzip -6 >making ;;
    big) data log && ten_times cat log >making ;;
    big.gz) data access.gz && ten_times cat access.gz >making ;;
    big-table) data table && { head -n 1 table && ten_times tail -n +2 table; } >making ;;
    esac
}

data() {
    [ ! -e "./$1" ] || return 0
    recipe "$1" || exit
    [ -e making ] || return 0
    mv making "$1"
    sync
    echo "made $PWD/$1" >&2
}

rm -rf making
for word; do
    data "$word"
done
