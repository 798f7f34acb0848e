# What a seed picks is part of the interface.

load helpers

@test "seeds pick what they always have, with every kernel" {
    local kernel
    for kernel in $(kernels); do
        DEAL_SIMD=$kernel sh "$TOP/tests/pins.sh" deal | diff "$TOP/tests/fixtures/pins.txt" -
        DEAL_SIMD=$kernel sh "$TOP/tests/pins-1.1.sh" deal | diff "$TOP/tests/fixtures/pins-1.1.txt" -
    done
}

@test "a program written from deal-methods(7) alone picks the same" {
    local method size seed
    for method in r s floyd; do
        for size in 5:52 0:3 3:3 9:4 1:5000 999:1000 65536:70000 65537:70000; do
            for seed in 0 'twenty dice rolls'; do
                "$DEAL_BUILD/build/replay" $method "$seed" "${size%:*}" "${size#*:}" >expected
                deal --method $method -s "$seed" -k "${size%:*}" -i "1-${size#*:}" | cmp - expected
            done
        done
    done
    for size in 4294967300 18446744073709551615; do
        "$DEAL_BUILD/build/replay" floyd 1 100 $size | cmp - <(deal --method floyd -s 1 -k 100 -i 1-$size)
    done
}
