# --budget, which takes as many records as fit in so many bytes, or so much of a field.

load helpers

# sized N: lines of a number, a group, a count of tokens, and text of many lengths.
sized() {
    awk -v n="$1" 'BEGIN { for (i = 1; i <= n; i++) printf "%d\tg%d\t%d\t%0" (1 + i * 7 % 60) "d\n", i, i % 3, i % 11, 0 }'
}

@test "a budget takes the longest prefix of pikk's order that fits, with the header" {
    sized 500 >f
    deal -H -s 1 --method pikk f | awk '(bytes += length($0) + 1) <= 2000' >expected
    quiet -H -s 1 --budget 2KB f
    cmp expected "$OUT"
    deal -H -s 1 --budget 2K < <(cat f) >larger
    first_bytes "$(wc -c <expected)" larger | cmp - expected
    deal -s 1 -w 1 f | awk '(tokens += $3) <= 100' | cmp - <(deal -s 1 -w 1 --budget 3=100 f)
}

@test "sizes have the suffixes of head -c" {
    local size
    count 3000 | sed 's/.*//' >f
    for size in 1K:1024 1k:1024 1KiB:1024 1KB:1000 1kB:1000 1.5K:1536 0.002MB:2000 2b:1024 77B:77 1E:3000; do
        is "$(deal --budget "${size%:*}" f | lines):$size" "${size#*:}:$size"
    done
}

@test "a budget that cannot be met is refused, and says why" {
    refuses 'no room' --budget 0
    refuses 'no room' --budget tokens=0
    refuses 'the units are' --budget 5furlongs
    refuses 'too large' --budget 16E
    refuses 'too large' --budget tokens=1e20
    refuses 'counts bytes' --budget 1K --negative=abs
    refuses 'each says how many' --budget 1K -k 5
    fails 'the header alone has 11 bytes' -H --budget 10 <<<$'0123456789\n1'
    fails "the amount 'many' is not a number" --budget 1=10 <<<many
}

@test "costs add up exactly, however small or large" {
    is "$(count 200 | sed 's/.*/0.01/' | deal --budget 1=1 | lines)" 100
    is "$(printf '%s\n' 1e19 1e19 1e19 | deal --budget 1=18446744073709551615 | lines)" 1
}

@test "a record that alone is too large is passed over, with one warning" {
    printf '%s\n' a "$(count 1 90)" b "$(count 1 90)" c >f
    warns '2 records are larger' --budget 50 -I f
    wrote 'a\nb\nc\n'
    warns '1 record is larger' --budget 1=5 -I <<<$'2\n1e300\n3'
    wrote '2\n3\n'
}

@test "each group and each window gets the budget, and -x wants it filled" {
    sized 600 >f
    quiet -s 1 --budget 3=50 -g 2 -x f
    is "$(awk '{ sum[$2] += $3 } END { for (g in sum) print (sum[g] > 40 && sum[g] <= 50) }' "$OUT" | tally)" 1=3
    is "$(count 600 | sed 's/.*/abcd/' | deal --budget 20 --window 200 | lines)" 12
    fails "of group 'g1' come to only 995 of 5000" --budget 3=5000 -g 2 -x f
    turns '1\n2\n' '1\n2\n' --budget 4 -x -I
}

@test "a field is read as a weight is, from tables and JSON" {
    turns '\357\273\277n;sum\r\n1;1.200,50 EUR\r\n2;(3,00)\r\n' '\357\273\277n;sum\r\n1;1.200,50 EUR\r\n2;(3,00)\r\n' \
        --csv --budget sum=1204 --negative=abs -I
    is "$(json 100 | sed 's/"ms":./"ms":5/' | deal --budget http.ms=20 -g level | levels)" 'ERROR=4 info=4 warn=4'
}

@test "--rest has all that the budget left" {
    sized 300 >f
    deal --budget 1K --rest rest f >picks
    sort -n picks rest | cmp - f
}

@test "a budget larger than -m gives the same sample" {
    needs_full
    sized 400000 >f
    deal -s 1 --budget 9M -g 2 --stands-for f >expected
    deal -s 1 --budget 9M -g 2 --stands-for -m 1M -j 3 f | cmp - expected
}

@test "shards merge to a budget, at once or in steps, or to a smaller one" {
    local part
    sized 900 >f
    for part in 0 1 2; do
        { echo head && awk -v part=$part 'NR % 3 == part' f; } | deal -s 1 -H --budget 1000 --shard $part >$part
    done
    quiet --merge 0 1 2
    [ "$(wc -c <"$OUT")" -le 1000 ]
    [ "$(wc -c <"$OUT")" -gt 925 ]
    deal --merge --shard both 0 1 | deal --merge - 2 | cmp - "$OUT"
    awk '(bytes += length($0) + 1) <= 500' "$OUT" | cmp - <(deal --merge --budget 500 0 1 2)
    fails 'drawn with --budget' --merge -k 5 0
    fails 'smaller than the merge' --merge --budget 2K 0
    fails 'a budget of bytes' --merge --budget 3=100 0
    fails 'alone larger' --merge --budget 20 0 1 2
    fails 'different options' --merge 0 <(deal -k 1000 --shard k f)
}

@test "a budget that is less than half filled, with records left, brings a warning" {
    printf '{"t":1}\n{"t":100}\n' >f
    warns 'come to only 1 of 100' --budget t=100 -s 3 f
    quiet --budget t=1000 -s 3 f
}

@test "a merge at a smaller budget warns of a record that no shard picked, and that cannot fit" {
    { count 3000 && count 1 600; } >f
    deal -s 1 --budget 1000 --stands-for --shard a f >a
    [ "$(grep -c xxx a)" = 0 ]
    quiet --merge a
    warns '1 record is larger than the whole budget' --merge --budget 500 a
    deal --merge --shard b a >b
    warns '1 record is larger than the whole budget' --merge --budget 500 b
    warns '1 record is larger than the whole budget' -s 1 --budget 500 f
}

@test "billions are written with G" {
    refuses 'write 2G' --budget tokens=2B
}

@test "stored version 1.3 and 1.4 shards still merge" {
    warns 'larger than' --merge --budget 50 "$TOP/tests/fixtures/version-1.4.shard"
    cmp "$OUT" "$TOP/tests/fixtures/version-1.4.merged"
    deal --merge "$TOP/tests/fixtures/version-1.3.shard" | cmp - "$TOP/tests/fixtures/version-1.3.merged"
}
