# What a seed picks is part of the interface.

load helpers

@test "seeds pick what they always have, with every kernel" {
    local kernel
    for kernel in $(kernels_to_try); do
        DEAL_SIMD=$kernel sh "$TOP/tests/pins.sh" deal | diff "$TOP/tests/fixtures/pins.txt" -
        DEAL_SIMD=$kernel sh "$TOP/tests/pins-1.1.sh" deal | diff "$TOP/tests/fixtures/pins-1.1.txt" -
    done
}

# replays ARGUMENT...: deal agrees with a program written from deal-methods(7) alone.
replays() {
    "$DEAL_BUILD/build/replay" -s "${SEED-0}" "$@" <input >expected &&
        deal -s "${SEED-0}" "$@" <input >actual && cmp actual expected && return
    echo "with seed ${SEED-0}: $*"
    return 1
}

# table N [WEIGHT]: N lines of a group, a weight given by an awk expression in i, and i.
table() {
    awk -v n="$1" 'BEGIN {
        for (i = 1; i <= n; i++) printf "g%d\t%s\t%d\n", i % 97 ? i * i % 11 : i, ('"${2-1}"'), i
    }' >input
}

@test "the manual is enough to replay the seven methods and the shuffle" {
    local method size
    table 3000
    for method in z r pikk d a s floyd; do
        for size in 5:52 0:3 3:3 9:4 1:5000 999:1000 300:20000; do
            replays --method $method -k "${size%:*}" -i "1-${size#*:}"
        done
        SEED='twenty dice rolls' replays --method $method -k 40 -I
    done
    replays -k 40
    replays -k 12.55%
    replays -k 65536 -i 1-70000
    replays -k 65537 -i 1-70000 --method floyd
}

@test "the manual is enough to replay rejections and long skips" {
    local method size
    table 0
    for method in z d floyd; do
        for size in 100:4294967300 1:18446744073709551615 2:18446744073709551615 100:18446744073709551615; do
            replays --method $method -k "${size%:*}" -i "1-${size#*:}"
        done
    done
    replays -k 5000 -i 1-65500
    replays -k 5000 -i 1-100000
    replays -k 2000 -i 1-100000 --method z
    # Small samples reject most often, and windows draw many in one run.
    replays -k 2 --window 26 -i 1-80000
    table 20000
    replays -k 1 --window 60
    replays -k 3 --window 150
}

@test "the manual is enough to replay streaming samples and windows" {
    local p
    table 3000
    for p in 0 0.01 0.3 0.999 1; do replays -p $p; done
    for p in 1e-16 1e-19 1e-30; do replays -p $p -i 1-18446744073709551615; done
    replays -p 1e-8 -i 1-100000000000
    replays --every 1
    replays --every 7
    replays --every 7 -g 1
    replays -k 5 --window 333 -I
    replays -k 5 --window 4
}

@test "the manual is enough to replay proportional samples" {
    local k weight
    table 1000
    for k in 0 1 37 990 2000 12.5%; do replays -k $k -g 1 --proportional; done
    for weight in 1 'i % 4' 'i * 37 % 101 / 8 + 0.1' 'i % 150 ? i % 3 : 90000' 'i * i' '1001 - i'; do
        table 1000 "$weight"
        for k in 1 20 800; do replays -k $k -w 2 --proportional; done
        replays -k 5 -w 2 -g 1 --proportional
    done
}

@test "the manual is enough to replay splits" {
    local parts
    table 1003
    for parts in 7 3,0,1000 80%,10%,10% 33.33%,rest,100,0.05%; do
        replays --split $parts
        replays --split $parts -I
        replays --split $parts -g 1
        replays --split $parts -g 1 -I
    done
    table 3
    replays --split 5 -g 1
}
