# Threads and look-ahead fit themselves to the limits on descriptors and memory.

load helpers

@test "a split into 1,000 files leaves too few descriptors to read ahead, and works" {
    count 240000 30 >all
    split -l 4000 all in.
    mkdir p
    (ulimit -n 1024 && deal -s 1 -j 8 -I --split 1000 -o 'p/{}' in.* 3>&- 4>&-)
    sort -n p/* | cmp - all
}

@test "16 threads read many files, plain or compressed, with 32 descriptors" {
    needs_full
    needs zstd
    count 400000 30 >all
    split -l 10000 all in.
    (ulimit -n 32 && deal -s 1 -j 16 -k 30% -m 1M in.*) | cmp - <(deal -s 1 -k 30% all)
    zstd -q --rm in.*
    (ulimit -n 32 && deal -s 1 -j 16 -k 9 -g 2 in.*) | cmp - <(deal -s 1 -k 9 -g 2 all)
}

@test "threads fit in a small address space" {
    needs_full
    needs_no_sanitizer
    (ulimit -v 32000) 2>/dev/null || skip 'no ulimit -v'
    deal -i 1-6M -I >f
    (ulimit -v 32000 && deal -s 1 -j 8 f) | cmp - <(deal -s 1 f)
    (ulimit -d 32000 && deal -s 1 -j 16 -k 5 -g 1:2 f) | cmp - <(deal -s 1 -k 5 -g 1:2 f)
}

@test "blocks of very short records, among long ones, give the same picks at any -j" {
    local design
    { count 9 200000 && count 700000 | tr -d 0-9; } >part
    cat part part part >f
    for design in '-p 0.5' '-k 9 -g 1' '--csv --header=0 -k 9'; do
        takes_turn 3 || continue
        # shellcheck disable=SC2086 # a list of words
        set -- -s 1 -N $design
        deal "$@" -j 1 f >expected
        deal "$@" -j 16 part part part | cmp - expected
        deal "$@" -j 5 < <(cat f) | cmp - expected
    done
}
