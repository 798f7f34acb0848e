# What a seed picks is part of the interface.

load helpers

@test "seeds pick what they always have, with every kernel" {
    local kernel
    for kernel in $(kernels_to_try); do
        DEAL_SIMD=$kernel sh "$TOP/tests/pins.sh" deal | diff "$TOP/tests/fixtures/pins.txt" -
        DEAL_SIMD=$kernel sh "$TOP/tests/pins-1.1.sh" deal | diff "$TOP/tests/fixtures/pins-1.1.txt" -
        DEAL_SIMD=$kernel sh "$TOP/tests/pins-1.2.sh" deal | diff "$TOP/tests/fixtures/pins-1.2.txt" -
        DEAL_SIMD=$kernel sh "$TOP/tests/pins-1.3.sh" deal | diff "$TOP/tests/fixtures/pins-1.3.txt" -
    done
}

@test "the manual leads from options to the method that -v reports" {
    local options method
    table 100
    sed -n '/^\.Ss From options/,/^\.El/s/^\.It \(Fl .*\) Ta Cm \([a-z]*\) Ta .*/\2 \1/p' "$TOP/man/deal-methods.7" |
        sed 's/Fl /-/g; s/Ar P Ns %/5%/; s/Ar P/0.5/; s/Ar K/5/; s/Ar N/100/; s/Ar fields/1/; s/Ar field/2/
            s/Ar size/1K/; s/Ar parts/2/; s/Ar name/a/; s/Ar lo-hi/1-9/' >rows
    [ "$(lines <rows)" -ge 28 ]
    echo all >>rows
    deal -k 5 --shard a input >shard
    while read -r method options; do
        case $options in
        --merge) options='--merge shard' ;;
        *1-9) options="-s 1 $options" ;;
        *) options="-s 1 $options input" ;;
        esac
        # The draws of -r never end, so head ends them.
        # shellcheck disable=SC2086 # the options are several words
        deal -v $options 2>"$ERR" </dev/null | head -n 200 >/dev/null || [ "$method" = endless ]
        is "$(sed -n 's/^method: //p' "$ERR") for $options" "$method for $options"
    done <rows
}

# replays ARGUMENT...: deal agrees with a second program that follows deal-methods(7).
replays() {
    takes_turn 4 || return 0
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
    replays -p 12.5%
    replays -p 0.1234567890123456789012345
    replays -p 1e-8 -i 1-100000000000
    replays --every 1
    replays --every 7
    replays --every 7 -g 1
    replays -k 5 --window 333 -I
    replays -k 5 --window 4
}

@test "the manual is enough to replay stable splits" {
    local parts
    table 2000
    for parts in 7 80%,10%,10% 0.15%,rest,0%,33.33% 100%,0%; do
        replays --stable --split $parts -I
        replays --stable --split $parts -c 3
    done
    printf 'lacks\tit\n\n' >>input
    replays --stable --split 3 -c 3 -I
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

@test "the manual is enough to replay samples of groups" {
    local k
    table 1000
    # A high share often leaves a group wanting all its remaining records, and those still draw.
    for k in 0% 1% 12.5% 50% 90% 99% 100% 0 1 7 2000; do replays -k $k -g 1; done
    replays -k 90% -g 1 -I
    replays -k 3 -g 1 --window 130
    for k in 1 20 500; do replays -k $k -g 1 --proportional --window 130; done
}

@test "the manual is enough to replay budgets, and rounding with --balance" {
    local budget
    table 600 'i * 37 % 101 / 10'
    for budget in 11 200 3000 99999 2=9 2=100 2=2000; do
        replays --budget $budget 2>/dev/null
        replays --budget $budget -g 1 2>/dev/null
    done
    replays --budget 100 --window 70 -I
    replays -k 37 -g 1 --proportional --balance
    replays -k 7 -g 1 --proportional --balance --window 130
    replays --split 80%,10%,10% -g 1 --balance
}

@test "the manual is enough to replay budgets with weights" {
    local weight budget SEED=0
    # The last weights give keys beyond the range of a double, at both ends.
    for weight in 'i * 37 % 101 / 10' 'i % 3 ? 0 : i' '(i % 9 + 1) (i % 2 ? "e307" : "e-320")'; do
        table 300 "$weight"
        for budget in 200 99999 3=250 3=9000; do
            SEED=$((SEED + 1))
            replays --budget $budget -w 2 2>/dev/null
            replays --budget $budget -w 2 -g 1 2>/dev/null
            replays --budget $budget -w 2 -g 1 -I 2>/dev/null
        done
    done
    table 300 'i % 4'
    replays --budget 2=40 -w 2 -I
    replays --budget 2=9 -w 2 -g 1 --window 70
}

# blanks N: puts an empty line after every Nth line of the input.
blanks() {
    awk -v n="$1" '{ print } NR % n == 0 { print "" }' input >spaced
    mv spaced input
}

@test "the manual is enough to replay budgets among blank lines" {
    local budget SEED=0
    table 200 'i % 5'
    blanks 7
    # The blank lines lack the second and third columns, but have the first.
    for budget in 2=30 3=2000 300; do
        SEED=$((SEED + 1))
        replays --budget $budget
        replays --budget $budget -I
        replays --budget $budget -g 1
        replays --budget $budget -g 2
        replays --budget $budget -w 2
        replays --budget $budget -w 2 -g 1
        replays --budget $budget --window 45
        replays --budget $budget -w 2 --window 45 -I
    done
}

# clusters N CLUSTER GROUP: N lines of a group, i and a cluster. The cluster is given by an awk
# expression in i, and the group by one in i and c, the cluster.
clusters() {
    awk -v n="$1" 'BEGIN {
        for (i = 1; i <= n; i++) { c = ('"$2"'); printf "g%d\t%d\tc%d\n", ('"$3"'), i, c }
    }' >input
}

@test "the manual is enough to replay balanced splits of clusters" {
    local count parts SEED=0
    # Up to 40 clusters get twelve searches, and up to 31 get fewer than 20000 failures.
    for count in 1 2 7 31 40 41 150; do
        # The sizes are uneven. Groups 0 to 3 are spread, and the others lie in one cluster each.
        clusters 600 "int(sqrt(i * 7 % 600 / 600) * $count)" 'c % 5 == 1 ? 4 + c : i * i % 11 % 4'
        for parts in 3 80%,10%,10% 0,37,rest,25%; do
            SEED=$((SEED + 1))
            replays --split $parts -c 3 --balance 2>/dev/null
            replays --split $parts -c 3 --balance -g 1 2>/dev/null
            replays --split $parts -c 3 --balance -g 1 -I 2>/dev/null
        done
    done
}

@test "the manual is enough to replay balanced splits whatever the groups" {
    local group SEED=0
    # One group; none spread; each cluster within a group; many; one so rare that y is capped.
    for group in 0 c 'c % 3' 'i % 50' 'i % 499 ? 0 : 1'; do
        SEED=$((SEED + 1))
        clusters 1000 'int(sqrt(i * 7 % 1000))' "$group"
        replays --split 70%,20%,10% -c 3 --balance -g 1 2>/dev/null
    done
    # With so many pieces to a cluster, the effort ends the search.
    clusters 6000 'i * i % 1009 % 60' 'i % 149'
    replays --split 5 -c 3 --balance -g 1 -I
    clusters 100 'i * i % 23' 'i % 3'
    blanks 9
    replays --split 60%,40% -c 3 --balance 2>/dev/null
    replays --split 60%,40% -c 3 --balance -g 1 2>/dev/null
    replays --split 60%,40% -c 1 --balance -g 3 2>/dev/null
    clusters 0 i i
    replays --split 3 -c 3 --balance
}

@test "the manual is enough to replay a share of records of which some weigh 0" {
    local k weight
    for weight in 'i % 4' 'i % 3 ? 0 : i' 0; do
        table 1000 "$weight"
        for k in 0.04% 10% 12.55% 50% 100%; do
            replays -k $k -w 2 --proportional
            replays -k $k -w 2 -g 1 --proportional
        done
        replays -k 3 -w 2 -g 1 --proportional --window 130
    done
}

@test "the manual is enough to replay weights of 20 digits or more" {
    local k weight
    # Each set of weights differs only near the last bit of a double. Which of them are equal
    # decides the order in which they become small, so one wrong bit changes the sample.
    for weight in \
        '"1844674407370955" (1000 + i * 37 % 9000)' \
        '"9876543210987654" (10000 + i * 7919 % 90000)' \
        '"1.000000000000000" (100000 + i * 7919 % 900000)' \
        '"0.3333333333333333" (10000000 + i * 104729 % 90000000)' \
        '"0.00007000000000000000" (100000 + i * 7919 % 900000)' \
        '"0.0007000000000000000" (100000 + i * 7919 % 900000)' \
        '"7000000000000000" (100000 + i * 7919 % 900000) "e" 19' \
        '"7000000000000000" (100000 + i * 7919 % 900000) "e" 20'; do
        table 400 "$weight"
        for k in 20 200; do replays -k $k -w 2 --proportional; done
    done
    # 2^140, and 2^140 + 2^87 + 1, which would round up if its last digits were not dropped.
    table 400 'i % 3 ? "1393796574908163946345982392040522594123776" : "1393796574908164101088487302713056956514305"'
    replays -k 200 -w 2 --proportional
}

@test "the manual is enough to replay --keep" {
    table 1000 'i % 4'
    replays --keep 77 -k 20
    replays --keep 77 -k 20 -I
    replays --keep 77 -k 20 --method pikk
    replays --keep 77 -k 10%
    replays --keep 77 -k 30% -g 1
    replays --keep 77 -k 30% -w 2 --proportional
    replays --keep 77 -k 3 --window 90
    replays --keep 77 -p 0.1
    replays --keep 77 --every 7 -g 1
}

@test "the manual is enough to replay splits with a part of size 0" {
    local parts
    table 1003
    for parts in 0,1003 1003,0 0,500,0,503 0%,70%,30% 0.01%,rest,40% 50%,rest,50% 50%,502,rest; do
        replays --split $parts
        replays --split $parts -g 1
        replays --split $parts -g 1 -I
    done
    table 0
    replays --split 50%,50% -g 1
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
