# --balance, which makes the parts of a split alike in records, and the warnings that name it.

load helpers

# patients: 100 clusters of 5 to 60 records, in which the share of label 1 varies from none to a half.
patients() {
    awk 'BEGIN {
        for (c = 1; c <= 100; c++)
            for (i = 0; i < int(600 / (10 + c * 37 % 100)); i++) print "p" c, ((i * 13 + c) % 10 < c % 6)
    }'
}

# sites: 100 sites of one case and nine controls.
sites() {
    awk 'BEGIN { for (i = 0; i < 1000; i++) print "s" int(i / 10), i % 10 ? "control" : "case" }'
}

# spread: the most records in a part of standard input, in hundredths of the fewest.
spread() {
    cut -f 1 | sort | uniq -c | sort -n | awk 'NR == 1 { least = $1 } END { print int(100 * $1 / least) }'
}

@test "folds of clusters are alike in records and in labels, and the seed matters" {
    patients >f
    quiet -s 1 -c 1 --split 5 --balance -I f
    [ "$(spread <"$OUT")" -le 102 ]
    is "$(cut -d ' ' -f 1 "$OUT" | sort -u | lines)" 100
    deal -s 2 -c 1 --split 5 --balance -I f >other
    differ "$OUT" other
    quiet -s 1 -c 1 -g 2 --split 4 --balance f
    [ "$(spread <"$OUT")" -le 105 ]
    [ "$(grep ' 1$' "$OUT" | spread)" -le 110 ]
}

@test "counts and --stands-for are in records, and a huge cluster empties no part" {
    patients >f
    warns biased -s 1 -c 1 --split test=50,train --balance --stands-for f
    is "$(grep -c "^test.$(awk 'END { print NR / 50 }' f)" "$OUT")" 50
    { count 90 | sed 's/.*/big/' && printf '%s\n' a b c d; } >f
    is "$(deal -c 1 --split 3 --balance f | cut -f 1 | sort | uniq -c | awk '{ print $1 }' | column 1)" '2 2 90'
    gives '' -c 1 --split 3 --balance /dev/null
}

@test "groups of like size are rounded together" {
    local seed
    sites >f
    for seed in 1 2 3; do
        quiet -s $seed -g 1,2 --split 80%,10%,10% --balance f
        is "$(grep case "$OUT" | cut -f 1 | tally)" '1=80 2=10 3=10'
        is "$(deal -s $seed -k 100 -g 1,2 --proportional --balance f | grep -c case)" 10
    done
}

@test "a result that is far off names --balance" {
    sites >f
    warns --balance -s 1 -g 1,2 --split 80%,10%,10% f
    warns --balance -s 1 -k 100 -g 1,2 --proportional f
    quiet -s 1 -c 1 --split 5 f
    { cat f && count 500 | sed 's/.*/s0 control/'; } >large
    warns "records in 20 clusters" -s 1 -c 1 --split 5 large
    said --balance
    awk 'BEGIN { for (i = 0; i < 10000; i++) print int(i / 100), (i % 100 == 99 || i < 150 ? "case" : "control") }' >rare
    warns "records of group 'case'" -s 1 -c 1 -g 2 --split 5 rare
}

@test "clusters that are too large to balance bring a warning" {
    { count 90 | sed 's/.*/big/' && count 60; } >f
    quiet -c 1 --split 2 --balance f
    warns 'has 90 records, where its share is 30' -c 1 --split 5 --balance f
}

@test "--balance needs something to balance" {
    refuses 'needs --split or --proportional' --balance -k 5 -g 1
    refuses 'needs -g, --kinds or -c' --balance --split 2
    refuses 'is for --split' --balance -k 5 -g 1 -c 2 --proportional
}

@test "a part that is a fifth off suggests another seed, and only unequal parts bias totals" {
    count 1000 | awk '{ print ($1 <= 150 ? "big" : int($1 / 10)) }' >f
    local seed warned=0
    for seed in $(count 40); do
        ends 0 deal -s "$seed" -c 1 --split 80%,10%,10% --balance f
        if [ "$(grep -c '^[23].big' "$OUT")" = 0 ]; then said_nothing; else said 'another seed' && warned=1; fi
    done
    is $warned 1
    ends 0 deal -s 1 -c 1 --split 80%,10%,10% --balance --stands-for f
    said biased
    quiet -s 1 -c 1 --split 2 --balance --stands-for f
}
