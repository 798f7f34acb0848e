# The syntax of the command line, and the hints and messages for mistakes in it.

load helpers

@test "counts may be written in several ways" {
    local entry
    for entry in 1e3:1000 2k:2000 1.5K:1500 0.002M:2000 2.5e2:250 007:7 0e999:0; do
        is "$(deal -k "${entry%:*}" -i 1-1G | lines)" "${entry#*:}"
    done
}

@test "bad numbers are usage errors" {
    refuses 'use -k 50%' -k 0.5
    refuses 'use -k 100%' -k 1.0
    refuses 'is negative' -k -1
    refuses 'is not a count' -k 3x
    refuses 'not a whole number' -k ''
    refuses 'not a whole number' -k 1.0005k
    refuses 'too large' -k 18446744073709551616
    refuses 'too large' -k 1e20
    refuses 'too large' -k 1 -n 99999999999G
    refuses 'needs -r' -k 101%
    refuses 'is negative' -k -5%
    refuses 'not a share' -k %
    refuses 'decimal places' -k 0.00000000000000001%
    refuses 'not from 0 to 1' -p 2
    refuses 'use -p 10%' -p 10
    refuses 'not a probability' -p 0,5
    refuses 'out of range' -p 1e-999
    refuses 'at least 1' --every 0
    refuses 'at least 1' -j 0
    refuses 'at least 1' -L 0
    refuses 'cannot fit' -L 2G
    refuses 'not a size' -m 5X
    refuses 'less than one byte' -m 0
    refuses 'out of range' -m 1e30
}

@test "other bad values are usage errors" {
    refuses 'is not one of' -k 1 --method q
    refuses 'needs -k' --method d
    refuses 'is empty' -s ''
    refuses 'not one byte' --csv -d ab
    refuses 'cannot separate' --csv -d '"'
    refuses 'needs a value' -k
    refuses 'takes no value' --csv=1
    refuses 'write --header=2' -H2
    refuses 'given twice' -k 1 -k 2
    refuses 'give one list' -k 1 -g 1 -g 2
    refuses 'use --budget 20KB' -k 20KB
    refuses 'leave out the commas' -k 1,000
    refuses 'use -k 10%' --budget 10%
    refuses 'FIELD=N' --budget 500tokens
    refuses 'with commas' --split 70/15/15
    refuses 'unknown option -q' -q
    refuses 'unknown option --frob' --frob
    refuses 'did you mean -I' --in
    refuses 'which uses pikk' -k 1 --method d --shard a
    refuses 'never ends' -r -I
    refuses 'never knows' -k 5% --seek
}

@test "options may be bundled, attached or follow operands" {
    printf 'h\na\n' >f
    gives 'h\n1\ta\n' f -HINk5
    gives 'h\na\n' --size 5 f --header --seed=1
    cp f ./-k
    gives 'h\na\n' -I -- -k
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

@test "a value that is set apart from -H or --kinds gets a hint" {
    printf 'a\nb\n' >f
    ends 1 deal --csv -H 2 f
    said --header=2
    fails --header=2 -k 1 -H 2 f
    fails --header=# --header '#' f
    fails --kinds=msg -k 1 --kinds msg f
    fails 'No such file' -k 1 --kinds app.log
    is "$(grep -c kinds "$ERR")" 0
}

@test "users' text is escaped in messages, and is never a format" {
    fails '%s%n\x1b[2J\n\xff\xc2\x9b'$'\303\251' $'%s%n\e[2J\n\377\302\233\303\251'
    is "$(lines <"$ERR")" 1
    fails "'a\\x00\\x07'" -w 1 < <(printf 'a\0\a\n')
    fails "xxx...'" -w 2 < <(count 1 5000)
}

@test "DEAL_SIMD forces a kernel, or is refused" {
    local kernel
    for kernel in $(kernels); do
        DEAL_SIMD=$kernel ends 0 deal -v -e a
        said "simd: $kernel"
    done
    DEAL_SIMD=mmx refuses DEAL_SIMD
    # No processor has both.
    [ "$(kernels | grep -c -e neon -e sse2)" -lt 2 ]
}

@test "--help opens with examples and fits 80 columns" {
    ends 0 deal --help
    head -n 5 "$OUT" | grep -q '^  deal -k 100'
    awk 'length > 80 || NR > 85 { exit 1 }' "$OUT"
    ends 0 deal -V
    grep -Eqx 'deal [0-9]+\.[0-9]+\.[0-9]+' "$OUT"
}

@test "every pair of options works, or is refused by name" {
    needs_full
    needs_no_sanitizer
    ends 0 sh "$TOP/tests/pairs.sh"
    wrote '1081 pairs\n'
}
