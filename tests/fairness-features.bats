# The fairness of --window, --keep, --every in groups, --stands-for, --split, --proportional and --digest.

load helpers
load fair/helpers

# records FILE RECORD...
records() {
    printf '%s\n' "${@:2}" >"$1"
}

# in_windows SIZE FILE SETTING...: the law of an independent sample from each window.
in_windows() {
    local window
    split -l "$1" "$2" window.
    echo 1 >before
    for window in window.*; do
        law "$window" "${@:3}"
        awk 'NR == FNR { first[NR] = $0; count = NR; next }
            { chance = $1; $1 = ""
              for (i = 1; i <= count; i++) {
                  outcome = first[i]; sub(/^[^ ]*/, "", outcome)
                  printf "%.17g%s%s\n", first[i] * chance, outcome, $0 } }' before law >joint
        mv joint before
        rm "$window"
    done
    mv before law
}

# each FILE VALUE [PART]: lines of a law that give every record that value, in that part if any.
each() {
    awk -v value="$2" -v part="${3:+$3\\t}" '{ print value, part $1 }' "$1"
}

@test "--window: each is uniform, and independent of the next" {
    count 8 >eight
    in_windows 3 eight k=1
    catches 'same-window r-range' fair outcomes 600 law --window 3 -k 1 eight
    count 6 >six
    in_windows 3 six k=2
    catches same-window fair outcomes 900 law --window 3 -k 2 six
    in_windows 3 six k=2 replace=1 order=input
    catches same-window fair outcomes 900 law --window 3 -k 2 -r -I six
}

@test "--window: with -g, -w and -c" {
    records input 'a 1 x' 'b 2 y' 'c 3 x' 'd 4 y' 'e 4 x' 'f 1 y' 'g 2 x' 'h 2 z'
    awk '{ print $1, 1, $3 }' input >strata
    in_windows 4 strata k=1 order=input
    catches same-window fair outcomes 500 law --window 4 -k 1 -g 3 -I input
    in_windows 4 strata k=1 clusters=1 order=input
    catches 'same-window window-hash' fair outcomes 500 law --window 4 -k 1 -c 3 -I input
    cut -d ' ' -f 1,2 input >weights
    in_windows 4 weights k=1
    catches same-window fair outcomes 800 law --window 4 -k 1 -w 2 input
}

@test "--keep: the others are sampled as if the kept were absent" {
    records input 'a 1 x' 'b 1 x' 'K 1 kept' 'c 1 x' 'd 1 x'
    law input k=2 order=shuffled
    catches kept-first fair outcomes 1000 law --keep K -k 2 input
    law input k=50% order=input
    catches a-range fair outcomes 1000 law --keep K -k 50% -I input
    records law '.333333333 a K d' '.333333333 b K' '.333333334 K c'
    catches start-range fair outcomes 300 law --keep K --every 3 input
}

@test "--every: each group has a start of its own" {
    records input 'a 1 x' 'b 1 y' 'c 1 x' 'd 1 y' 'e 1 x'
    records law '.25 a b e' '.25 a d e' '.25 b c' '.25 c d'
    catches shared-start fair outcomes 300 law --every 2 -g 3 input
}

# Name, weight, group, cluster.
population() {
    records input 'a 1 x p' 'b 2 y q' 'c 3 x r' 'd 2 x p' 'e 20 y s' 'f 1 x t' 'g 4 z u'
    each input 1 >law
}

# unbiased 'MUTANT...' TRIALS ARGUMENT...
unbiased() {
    catches "$1" fair totals "$2" law --stands-for "${@:3}" input
}

@test "--stands-for: equal chances" {
    population
    unbiased ratio-short 1200 -k 5
    unbiased ratio-short 1200 -k 9 -r
    unbiased ratio-short 1200 -k 5 -n 7
    unbiased ratio-short 1200 -k 70%
    unbiased ratio-short 1200 -k 5 --method pikk
    unbiased skips-only 400 -p 0.4
    unbiased skips-only 400 --every 2
    unbiased ratio-short 600 -k 2 --window 4
    unbiased kept-figure 400 -k 2 --keep y
    unbiased passing-figure 400 -p 0.4 --keep y
}

@test "--stands-for: groups and clusters" {
    population
    unbiased ratio-short 400 -k 1 -g 3
    unbiased ratio-short 400 -k 2 -g 3 -r
    unbiased ratio-short 400 -k 50% -g 3
    unbiased others-only 400 --every 2 -g 3
    unbiased group-ratio 400 -k 3 -g 3 --proportional
    unbiased keyed-ratio 400 -k 2 -g 3 --proportional --window 4
    unbiased ratio-short 800 -k 4 -c 4
    unbiased others-only 400 -p 0.4 -c 4
    unbiased ratio-short 400 -k 1 -c 4 -g 3
    unbiased keyed-ratio 400 -k 3 -c 4 -g 3 --proportional
}

# With fewer than three picks, the figures of -w are too skewed to judge by their mean.
@test "--stands-for: weights" {
    population
    unbiased light-winner 2000 -k 4 -w 2
    unbiased light-winner 1000 -k 3 -w 2 -g 3
    unbiased light-winner 1000 -k 3 -w 2 --window 4
    unbiased total-short 1000 -k 4 -w 2 -r
    unbiased total-short 600 -k 3 -w 2 -r -g 3
    unbiased uncapped 600 -k 3 -w 2 --proportional
    unbiased uncapped 600 -k 2 -w 2 --proportional -g 3
}

@test "--budget: the longest prefix of a random order that fits" {
    records input 'a 1 x 1' 'b 1 x 2' 'c 1 x 4' 'd 1 x 3' 'e 1 x 9'
    law input budget=6
    catches 'budget-overrun budget-strict' fair outcomes 1500 law --budget 4=6 input 2>/dev/null
    records input 'a 1 x 1' 'b 3 x 2' 'c 2 x 4' 'd 1 y 3' 'e 4 y 2' 'f 2 y 2'
    law input budget=5 order=input
    catches budget-overrun fair outcomes 1500 law --budget 4=5 -w 2 -g 3 -I input
}

@test "--budget: merged shards have the law of one run" {
    records one 'a 1 x 1' 'b 1 x 2' 'c 1 x 4'
    records two 'd 1 x 3' 'e 1 x 1'
    cat one two >input
    law input budget=5
    catches budget-overrun fair outcomes 2000 law --budget 4=5 --shard 1 one + --budget 4=5 --shard 2 two '|' --merge
}

@test "--stands-for: a budget, in which long records are less likely" {
    records input 'a 1 x 1' 'b 2 x 5' 'c 3 x 1' 'd 1 x 4' 'e 2 x 2' 'f 3 x 6' 'g 1 x 3'
    each input 1 >law
    unbiased budget-figure 3000 --budget 4=17
    unbiased budget-figure 3000 --budget 4=17 -w 2
}

@test "--balance: each record's chance stays exact" {
    records input 'a 1 x' 'b 1 y' 'c 1 y' 'd 1 z' 'e 1 w' 'f 1 w' 'g 1 w'
    each input 1 >law
    unbiased group-ratio 600 -k 3 -g 3 --proportional --balance
    { each input 1 1 && each input 1 2; } >law
    unbiased part-ratio 1200 --split 5,2 -I -g 3 --balance
}

@test "--stands-for: a total weight that overflows is an error, not an infinite figure" {
    records input 'a 1e308' 'b 1e308'
    fails 'scale them down' -k 2 -w 2 -r --stands-for input
}

@test "--stands-for: parts and merged shards" {
    population
    head -n 5 input >one
    tail -n 2 input >two
    local options
    for options in '-k 5' '-k 9 -r' '-k 2 -g 3'; do
        # shellcheck disable=SC2086 # the words of a command
        catches merged-picks fair totals 1000 law $options --stands-for --shard 1 one + \
            $options --stands-for --shard 2 two '|' --merge
    done
    { each input 1 1 && each input 1 2; } >law
    unbiased part-ratio 1200 --split 5,2 -I
    unbiased part-ratio 1200 --split 5,2 -I -g 3
    unbiased part-ratio 800 --split 4,2 -I -c 4
}

partitions() {
    awk -v sizes="$2" -f "$TOP/tests/fair/partitions.awk" "$1" >law
}

@test "--split: every partition is alike, and every order within the parts" {
    count 5 >five
    partitions five 2,1,2
    catches urn-range fair outcomes 1000 law --split 2,20%,2 -I five
    count 4 >four
    law four k=4
    awk '{ print $1, "1\t" $2, "1\t" $3, "2\t" $4, "2\t" $5 }' law >folds
    catches 'same-shuffle urn-range' fair outcomes 800 folds --split 2 four
    records clusters 'a 1 x' 'b 1 y' 'c 1 x' 'd 1 z' 'e 1 w'
    partitions clusters 1,2,1
    catches cluster-ties fair outcomes 600 law --split 1,2,1 -c 3 -I clusters
}

@test "--split with --stable: each cluster goes to a part by its share, whatever the others do" {
    records clusters 'a 1 x' 'b 1 y' 'c 1 x'
    awk 'BEGIN {
        split(".5 .2 .3", share)
        for (x = 1; x <= 3; x++) for (y = 1; y <= 3; y++) print share[x] * share[y], x "\ta", y "\tb", x "\tc"
    }' >law
    catches 'range-start hash-ties' fair outcomes 1000 law --split 50%,20%,30% --stable -s 0 -c 3 -I clusters
}

@test "--split with -g: every record has the same chance of each part" {
    population
    { each input .571428571429 1 && each input .285714285714 2 && each input .142857142857 3; } >law
    catches 'half-turn urn-range' fair chances 1500 law --split 4,2,1 -g 3 input
    { each input .5 1 && each input .333333333333 2 && each input .166666666667 3; } >law
    catches 'half-turn cluster-ties' fair chances 1500 law --split 3,2,1 -g 3 -c 4 input
}

# in_proportion 'MUTANT...' K RECORD...
in_proportion() {
    records input "${@:3}"
    awk -v k="$2" -f "$TOP/tests/fair/proportional.awk" input >law
    local grouped=()
    [[ $3 != *' '*' '* ]] || grouped=(-g 3)
    catches "$1" fair chances 1000 law -k "$2" -w 2 --proportional ${grouped[@]+"${grouped[@]}"} input
}

@test "-w --proportional: chances are min(1, c w), in any order" {
    in_proportion varopt-movers 3 'a 0' 'b 1' 'c 2' 'd 3' 'e 5' 'f 8' 'g 40'
    in_proportion varopt-new 3 'g 40' 'f 8' 'e 5' 'd 3' 'c 2' 'b 1' 'a 0'
    in_proportion varopt-movers 3 'd 3' 'f 8' 'b 1' 'g 40' 'a 0' 'c 2' 'e 5'
    in_proportion 'varopt-small varopt-new' 3 'a 7' 'b 7' 'c 7' 'd 7' 'e 7' 'f 7'
    in_proportion varopt-movers 1 'a 1' 'b 2' 'c 4' 'd 1'
    in_proportion varopt-movers 2 'a 1 x' 'b 5 y' 'c 2 x' 'd 1 y' 'e 9 x' 'f 2 y' 'g 3 x' 'h 1 z' 'i 0 z'
}

@test "-w --proportional: from 1e-300 to 1e300" {
    in_proportion varopt-movers 3 'a 1e-300' 'b 1e300' 'c 2e-300' 'd 1' 'e 3e-300'
    in_proportion varopt-movers 2 'a 1e-300' 'b 1e300' 'c 1' 'd 2e300' 'e 2e300' 'f 1e-300'
}

@test "-g --proportional: every record has the chance K / n" {
    population
    each input .428571428571 >law
    catches half-offset fair chances 1000 law -k 3 -g 3 --proportional input
    catches half-offset fair chances 1000 law -k 40% -g 3 --proportional input
    records law '.5 a' '.5 b' '.5 c' '.5 d' '.666666666667 e' '.666666666667 f' '.666666666667 g'
    catches half-offset fair chances 1000 law -k 2 -g 3 --proportional --window 4 input
    # Clusters of one record keep the size fixed.
    each input .428571428571 >law
    catches half-offset fair chances 1000 law -k 3 -g 3 -c 1 --proportional input
}

@test "--digest: an example is a uniform pick from its folded kind" {
    count 11 | awk '{ split("gus ann hal ann ivy jon ann kim lou max ned", name); print "user", name[$1], "left after", $1 }' >input
    count 11 | sed 's/^/0.0909090909090909 /' >law
    catches 'first-example lost-examples' fair outcomes 1100 law --digest --budget 400 input
}
