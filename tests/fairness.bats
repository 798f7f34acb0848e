# The fairness of the methods, the shuffle, -r, -p, -w, -g, -c, --seek and shards, as README.md explains.

load helpers
load fair/helpers

subsets_and_orders() {
    count 5 >five
    law five k=2 order=input
    catches "$2" fair outcomes 3000 law -i 1-5 -k 2 -I --method "$1"
    count 4 >four
    law four k=3
    catches "$3" fair outcomes 3000 law -i 1-4 -k 3 --method "$1"
    law four k=4
    catches "$3" fair outcomes 2000 law -i 1-4 -k 9 --method "$1"
}

@test "r: subsets and orders" { subsets_and_orders r r-range 'unshuffled last-swap swap-range'; }
@test "z: subsets and orders" { subsets_and_orders z r-range 'unshuffled last-swap'; }
@test "pikk: subsets and orders" { subsets_and_orders pikk key-ties key-ties; }
@test "s: subsets and orders" { subsets_and_orders s s-range 'unshuffled last-swap'; }
@test "a: subsets and orders" { subsets_and_orders a a-range 'unshuffled last-swap'; }
@test "d: subsets and orders" { subsets_and_orders d a-range 'unshuffled last-swap'; }
@test "floyd: subsets and orders" { subsets_and_orders floyd floyd-range 'unshuffled last-swap'; }

@test "each method: positions and gaps" {
    local entry
    for entry in r:r-range pikk:key-ties s:s-range a:a-range floyd:floyd-range; do
        catches "${entry#*:}" fair positions 40000 "${entry%:*}" 3 20
        catches "${entry#*:}" fair gaps 40000 "${entry%:*}" 3 12
    done
}

@test "z: both sides of the switch from Algorithm R, at 22 records a slot" {
    catches r-range fair skips 400000 z 1 10
    catches r-range fair positions 100000 z 2 44
    catches z-late fair skips 400000 z 1 22
    catches z-slot fair positions 100000 z 2 120
    catches z-slot fair positions 30000 z 3 400
    catches z-slot fair gaps 30000 z 3 400
    catches z-slot fair gaps 10000 z 20 5000
}

@test "z: the slow acceptance test runs, and both its answers matter" {
    catches z-slow-accepts fair skips 4000000 z 2 44
    catches 'z-slow-accepts z-slow-rejects' fair skips 3000000 z 8 176
}

@test "d: both sides of the switch to Method A, at 13 records a pick" {
    catches a-range fair skips 100000 d 2 25
    catches d-rate fair skips 100000 d 2 26
    catches 'a-range d-rate' fair positions 100000 d 4 50
    catches 'a-range d-rate' fair gaps 200000 d 4 50
    catches d-rate fair positions 30000 d 5 2000
    catches d-rate fair gaps 30000 d 5 2000
}

@test "d: the slow acceptance test runs, and both its answers matter" {
    catches d-slow-accepts fair skips 600000 d 3 39
    catches 'd-slow-accepts d-slow-rejects' fair skips 600000 d 10 130
}

@test "every byte of a card is uniform at 2^53, 2^63 and 2^64" {
    local bits mutants=low-bits
    for bits in 53 63 64; do
        [ $bits = 53 ] || mutants='low-bits rounded-bits'
        catches "$mutants" fair bits 60000 d $bits
        catches "$mutants" fair bits 60000 draws $bits
        catches "$mutants" fair bits 8000 z $bits
        catches wide-by-double fair bits 10000 floyd $bits
    done
}

@test "-r: the last cards of a large deck get their due" {
    catches draws-restart fair top 200000 1000000001
    catches draws-restart fair top 200000 4294967297
}

scattered() {
    fair scatter "$@" >shuffled && fair permutation "$1" <shuffled
}

@test "the shuffle: both sides of each limit" {
    catches no-swaps scattered 65536 65536 524288
    catches no-swaps scattered 65537 65536 524288
    # Buckets of about 40, some over their limit and some under.
    catches no-swaps scattered 10240 100 40
    # Buckets of about 4, in which one swap matters.
    catches 'last-swap swap-range' scattered 262144 100 100
}

@test "-r: sequences and multisets, whether the count is known or not" {
    count 3 >three
    law three k=3 replace=1
    catches draws-rate fair outcomes 3000 law -r -k 3 -i 1-3
    catches draws-rate fair outcomes 3000 law -r -k 3 three
    count 4 >four
    law four k=3 replace=1
    catches 'draws-rate first-repeats' fair outcomes 4000 law -r -k 3 four
    count 6 >six
    law six k=2 replace=1 order=input
    catches 'draws-rate first-repeats' fair outcomes 4000 law -r -k 2 -I six
    law three k=5 replace=1 order=input
    catches draws-rate fair outcomes 3000 law -r -k 5 -I -n 3 three
    catches draws-rate fair positions 5000 draws 30 500
}

@test "-k P%, -p and --every" {
    count 5 >five
    law five k=50% order=input
    catches a-range fair outcomes 3000 law -k 50% -I five
    law five p=0.3 order=input
    catches geometric-rate fair outcomes 4000 law -p 0.3 five
    catches geometric-rate fair geometric 100000 0.1
    fair geometric 50000 1e-12
    catches low-bits fair geometric 50000 1e-17
    printf '%s\n' '.333333333 1 4' '.333333333 2 5' '.333333334 3' >law
    catches start-range fair outcomes 1000 law --every 3 five
}

@test "-w: draw order, from 1e-300 to 1e300" {
    local scale
    for scale in e0 e-300 e300; do
        printf 'a 1%s\nb 0\nc 2%s\nd 3%s\ne 6%s\n' $scale $scale $scale $scale >weights
        law weights k=2
        catches uniform-keys fair outcomes 3000 law -w 2 -k 2 weights
    done
    law weights k=4
    catches uniform-keys fair outcomes 3000 law -w 2 weights
    law weights k=3 replace=1
    catches lazy-repeats fair outcomes 3000 law -w 2 -k 3 -r weights
}

@test "-g: alone, as a share, weighted and with replacement" {
    printf 'a 1 x\nb 1 y\nc 1 x\nd 1 x\ne 1 y\n' >strata
    law strata k=1 order=shuffled
    catches 'key-ties unshuffled' fair outcomes 2000 law -g 3 -k 1 strata
    law strata k=50% order=input
    catches strata-range fair outcomes 2000 law -g 3 -k 50% -I strata
    law strata k=2 replace=1 order=input
    catches lazy-repeats fair outcomes 2000 law -g 3 -k 2 -r -I strata
    printf 'a 1 x\nb 1 y\nc 2 x\nd 5 x\ne 3 y\n' >strata
    law strata k=1 order=input
    catches uniform-keys fair outcomes 6000 law -g 3 -w 2 -k 1 -I strata
}

@test "-c: by count and by chance" {
    printf 'a 1 x\nb 1 y\nc 1 x\nd 1 z\ne 1 w\n' >clusters
    law clusters k=2 clusters=1 order=shuffled
    catches 'fixed-hash unshuffled' fair outcomes 2000 law -c 3 -k 2 clusters
    law clusters p=0.4 clusters=1 order=input
    catches fixed-hash fair outcomes 2000 law -c 3 -p 0.4 clusters
}

@test "--seek: a line's length and place do not matter" {
    { echo a && printf 'b %0300d\n' 0 && echo c && printf 'd %040d\ne' 0; } >one
    printf 'f %0100d\n' 0 >two
    printf '%s\n' a b c d e f >names
    law names k=1
    catches any-offset fair outcomes 600 law --seek -k 1 one two
    law names k=2
    catches any-offset fair outcomes 900 law --seek -k 2 one two
    law names k=2 replace=1
    catches any-offset fair outcomes 900 law --seek -k 2 -r one two
}

@test "--seek: fair when it falls back about half of the time" {
    needs_full
    printf 'a\nb %04000d\nc\n' 0 >mixed
    printf '%s\n' a b c >names
    law names k=1
    local seed
    for seed in $(count 40); do deal --seek -k 1 -v -s "$seed" mixed 2>&1; done | grep '^method' | sort -u >methods
    is "$(lines <methods)" 2
    catches any-offset fair outcomes 300 law --seek -k 1 mixed
}

@test "shards of unequal size, one of them empty" {
    printf 'a 1 x\n' >one
    printf 'b 2 x\nc 1 y\nd 4 y\n' >two
    : >none
    shards() { echo "$* --shard 1 one + $* --shard 2 two + $* --shard 3 none | --merge"; }
    # shellcheck disable=SC2046 # the words of a command
    {
        cut -d ' ' -f 1 one two >names
        law names k=2
        catches one-stream fair outcomes 1500 law $(shards -k 2)
        law names k=2 replace=1
        catches one-stream fair outcomes 1500 law $(shards -k 2 -r)
        cut -d ' ' -f 1,2 one two >weights
        law weights k=2
        catches one-stream fair outcomes 1500 law $(shards -k 2 -w 2)
        printf 'a 1 x\nb 1 y\nc 1 y\nd 1 y\n' >strata
        sed 1d strata >two
        law strata k=1 order=shuffled
        catches no-lots fair outcomes 1500 law $(shards -k 1 -g 3)
    }
}

tally_of_runs() {
    local seed
    for seed in $(count 300); do printf '1\n2\n3\n' | deal -s "$seed" "$@" && echo || return; done >picks
    awk '$0 == "" { print run; run = ""; next } { run = run (run == "" ? "" : " ") $0 }' picks >runs
    fair tally law <runs
}

@test "the real binary: pairs, orders and a long shuffle" {
    needs_full
    count 3 >three
    if in_full; then
        law three k=2 order=input
        tally_of_runs -k 2 -I
    fi
    law three k=3
    tally_of_runs -k 3
    ends 3 fair tally law < <(grep -v '^1 2' runs)
    count 200000 | deal -s 1 | fair permutation 200000
    ends 3 fair permutation 200000 < <(count 100000 | deal -s 1 && deal -s 1 -i 100001-200000)
}

@test "the real binary: endless draws and reals" {
    printf 'a 1\nb 0\nc 2\nd 5\n' >weights
    law weights k=1
    (deal -s 1 -r -w 2 weights || :) | head -n 20000 | cut -d ' ' -f 1 >draws
    fair tally law <draws
    (deal -s 1 -r -e a c d || :) | head -n 20000 >draws
    ends 3 fair tally law <draws
    printf '%s\n' a c d >names
    law names k=1
    fair tally law <draws

    deal -s 1 -k 20000 --real -1.5-2 | fair reals -1.5 2
    deal -s 1 -k 20000 --real -1e308-1e308 | fair reals -1e308 1e308
    ends 3 fair reals 0 1 < <(deal -s 1 -k 20000 --real 0-1 | awk '{ printf "%.17g\n", int($1 * 2^24) / 2^24 }')
}

@test "the real binary: buckets on both sides of their true limit" {
    [ -n "${DEAL_TEST_LONG-}" ] || skip 'in make check-long'
    deal -s 1 -i 1-134217728 | fair permutation 134217728
}
