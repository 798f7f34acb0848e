# --shard and --merge.
# shellcheck disable=SC2020 # tr turns both NUL and CR into LF

load helpers

# three_shards OPTION...: shards a, b and c of unequal parts, one of them empty.
three_shards() {
    local id
    awk 'BEGIN { for (i = 1; i <= 500; i++) print i, i % 3 + 1, "g" i % 4 }' >all
    head -n 3 all >part-a
    sed 1,3d all >part-b
    : >part-c
    for id in a b c; do deal -s 7 "$@" --shard $id part-$id >$id; done
}

@test "a merge is the same in any order, of shards or of lines, and in a tree" {
    local design
    for design in '' '-w 2' '-g 3' -r '-g 3 -w 2 -r' '-c 3'; do
        takes_turn 3 || continue
        # shellcheck disable=SC2086
        three_shards -k 3 $design
        deal --merge a b c >expected
        [ -s expected ]
        is "$(grep -Fxvcf all expected || :)" 0
        deal --merge c b a | cmp - expected
        deal a b c | deal --merge -k 3 | cmp - expected
        deal --merge --shard bc b c | deal --merge - a | cmp - expected
        deal --merge --shard x a b c | cmp - <(deal --merge --shard x c b a)
    done
}

@test "a merge takes the shards' K, or a smaller one" {
    three_shards -k 10
    ends 0 deal --merge -v a b c
    said 'records: 500' 'sampled: 10'
    deal --merge -k 4 a b c | cmp - <(head -n 4 "$OUT")
    fails 'asks for 10, but there are only 3' --merge -x a c
    three_shards -k 2 -g 3
    is "$(deal --merge a b c | cut -d ' ' -f 3 | sort | uniq -c | grep -c ' 2 g')" 4
    three_shards -k 2 -c 3
    deal --merge a b c | sort | cmp - <(deal -s 7 -k 2 -c 3 all | sort)
    refuses 'needs -s' -k 2 -c 3 --shard a
}

@test "headers, multi-line records and any bytes survive, in plain ASCII" {
    printf '\357\273\277n,t\r\n1,"a\tb\n%%41\0\377"\r\n' >f
    printf 'n,t\n' >g
    deal --csv -k 5 --shard $'odd\tid\n' f >a
    deal --csv -k 5 --shard g g >b
    is "$(tr -d '\t\n -~' <a)" ''
    deal --merge a | cmp - f
    deal --merge a b | cmp - <(deal --merge b a)
    is "$(printf 'a\nb\0' | deal -z -k 1 --shard z | deal --merge | tr '\0\n' ZN)" aNbZ
}

# Each line is a format's options, a bar, and a file in that format for printf.
formats() {
    cat <<'END'
|1 x\n2 y\n3 x\n
-z|1 x\0002 y\0003 x\0
-H|n g\n1 x\n2 y\n
-L 2 -H|n g\n-\n1 x\n-\n2 y\n-\n
--start ^[0-9]|1 x\n at\n2 y\n
--header=#|#a\n#n g\n1 x\n2 y\n
--csv|n,g\n1,x\n2,"y\nz"\n
--csv|\357\273\277n;g\r\n1,5;x\r\n2,5;y\r\n
--csv|n\tg\r1\tx\r2\ty\r
--csv|sep=;\nn,m,o;g\n1,1,1;x\n2,2,2;y\n
--csv|price, EUR, net;g\n1;x\n2;y\n
--csv|n;"g\nh,i,j"\n1;x\n2;y\n
--csv|Our report;\n\nn;g\n1;5\n2;6\n3;5\n
--csv -d :|id:name\n1:x\n2:y\n
--csv -d _|id_name\n1_x\n2_y\n
--csv --header=0|1;x\n2;y\n
--csv --header=0|1,x;a;b\n2,y\n3,x\n
--csv --header=0|sep=;\n1;x\n2;y\n
--csv --header=2|a,b,c\nn;g\n1;x\n2;y\n
--csv --header=#|#a,"b\nn;g\n1;x\n2;y\n
END
}

# same_layout OPTION...: a merged sample of all of f has the bytes of the unsharded one, in some order.
same_layout() {
    deal "$@" -k 9 -I f >whole 2>"$ERR"
    { deal "$@" -k 9 --shard a /dev/null && deal "$@" -k 9 --shard b f 2>"$ERR"; } >shards
    deal --merge --shard c shards | deal --merge >merged
    deal "$@" -k 0 f 2>"$ERR" | tr '\0\r' '\n\n' >header
    tr '\0\r' '\n\n' <merged >lines
    [ ! -s header ] || head -n "$(lines <header)" lines | cmp - header
    tr '\0\r' '\n\n' <whole | sort | cmp - <(sort lines)
}

@test "a sharded and merged run has the layout of the unsharded one" {
    local options text
    while IFS='|' read -r options text; do
        takes_turn 11 || continue
        echo "$options|$text"
        # shellcheck disable=SC2059
        printf "$text" >f
        read -r -a options <<<"$options"
        set -- ${options[@]+"${options[@]}"}
        same_layout "$@" --stands-for
        same_layout "$@" -g 2 --keep 'no csv stands-for'
        deal "$@" -k 9 --shard a f 2>"$ERR" | deal --merge --shard b --stands-for | deal --merge |
            tr '\0\r' '\n\n' | sort >carried
        deal "$@" -k 9 -I --stands-for f 2>"$ERR" | tr '\0\r' '\n\n' | sort | cmp - carried
    done < <(formats)
}

@test "the words of an option's value are never read as options" {
    local value
    printf 'a csv,b stands-for\n1,x\n' >f
    for value in 'x stands-for y' 'bad csv row' 'x stands-for' 'x delimiter=;' 'x header=1 csv'; do
        takes_turn 5 || continue
        same_layout --keep "$value"
        same_layout --keep "$value" --stands-for
        same_layout --start "^.|$value" --stands-for
    done
    same_layout -H -d , -g 'a csv' --stands-for
    same_layout --csv --kinds='b stands-for'
}

@test "shards carry keys, kinds, kept records and counts" {
    json 300 >f
    head -n 100 f >a
    tail -n 200 f >b
    merged() { { deal "$@" --shard a a && deal "$@" --shard b b; } | deal --merge; }
    is "$(merged -k 2 -g level | levels)" 'ERROR=2 info=2 warn=2'
    is "$(merged -k 1 --kinds --stands-for | column 1)" '15 45 240'
    is "$(merged -k 3 --keep ERROR --stands-for | cut -f 1 | sort -n | uniq -c | xargs)" '15 1 3 95'
    merged -k 3 -c trace -s 1 | sort | cmp - <(deal -k 3 -c trace -s 1 f | sort)
    is "$(deal -k 2 --keep ERROR --shard a f | deal --merge --shard b | deal --merge -k 1 | lines)" 16
    { deal -k 1 --kinds --shard a a && deal -k 1 -g level --shard b b; } >mixed
    fails '' --merge mixed
    { deal -k 1 --keep ERROR --shard a a && deal -k 1 --keep warn --shard b b; } >mixed
    fails '' --merge mixed
}

@test "-x at a merge knows of a group that had no pick" {
    printf 'a 1\nb 0\n' >f
    fails "'b'" -k 1 -g 1 -w 2 -x f
    deal -k 1 -g 1 -w 2 --shard x f >x
    fails "'b'" --merge -x x
    deal --merge --shard tree x >tree
    fails "'b'" --merge -x tree
    gives 'a 1\n' --merge x
    echo 'b 2' | deal -k 1 -g 1 -w 2 --shard y >y
    is "$(deal --merge -x x y | lines)" 2
}

@test "shards pass through engines that add line ends, tabs or compression" {
    needs gzip
    three_shards -k 5
    deal --merge a b c >expected
    sort a b c | sed $'s/$/\t\r/' | gzip | deal --merge | cmp - expected
    { cat a && echo && cat b c; } | deal --merge | cmp - expected
}

@test "a shard that is cut short or damaged is refused by name" {
    three_shards -k 5
    fails "shard 'b' is cut short" --merge a <(sed '$d' b)
    fails "shard 'b' is damaged" --merge a <(sed 3d b)
    fails "shard 'b' is damaged" --merge a <(sed 3p b)
    first_bytes 200 b >short
    fails 'short: line 3: the shard is damaged or cut short' --merge a short
    sed '2s/ g/ G/' b >changed
    fails 'changed: line 2: the shard is damaged' --merge changed
}

@test "the same shard twice is refused, even inside a tree" {
    three_shards -k 5
    fails "shard 'a' comes twice" --merge a b a
    fails "shard 'c' comes twice" --merge < <(sort -r c c)
    deal --merge --shard ab a b >ab
    fails "shard 'b' comes twice" --merge ab b
}

@test "shards that do not belong together are refused" {
    three_shards -k 5
    other() { deal --shard d "$@" all; }
    fails "shard 'd' was drawn with different options from shard 'a': only one of them has -w" --merge a <(other -k 5 -w 2)
    fails "different options" --merge a <(other -k 5 -L 2)
    fails "different options" --merge <(other -k 5 -w 1) <(deal -k 5 -w 2 --shard e all)
    fails "needs the same -s" --merge <(other -k 5 -c 3 -s 1) <(deal -k 5 -c 3 -s 2 --shard e all)
    fails "shard 'a' was drawn with -k 5, smaller than" --merge -k 6 a
    fails "shard 'd' was drawn with -k 4" --merge a <(other -k 4)
    fails "header of shard 'e' differs" --merge <(other -k 5 -H) <(deal -k 5 -H --shard e part-b)
    is "$(deal --merge -k 4 a <(other -k 4) | lines)" 4
}

@test "an unknown version, other text and nothing at all are refused" {
    three_shards -k 5
    fails "unknown shard version '2'" --merge <(sed 's/^deal-shard 1/deal-shard 2/' a)
    fails 'all: line 1: ' --merge all
    said 'not part of a shard'
    fails 'no shards' --merge </dev/null
}

@test "stored version 1 shards still merge, with each other and with new ones" {
    local stored=$TOP/tests/fixtures/version-1.shard
    deal --merge "$stored" | cmp - "$TOP/tests/fixtures/version-1.merged"
    printf 'name;size;kind\nnew;1;fresh\n' | deal --csv -d ';' -k 2 -w size -g kind --shard new >new
    deal --merge "$stored" new | grep -qx 'new;1;fresh'
}

@test "stored version 1.1 shards still merge, with their counts and kept records" {
    deal --merge "$TOP/tests/fixtures/version-1.1.shard" | cmp - "$TOP/tests/fixtures/version-1.1.merged"
    is "$(awk -F ';' 'NR > 1 { sum += $1 } END { print sum }' "$TOP/tests/fixtures/version-1.1.merged")" 9
}

@test "stored version 1.2 shards still merge, with the separator that only they knew" {
    deal --merge "$TOP/tests/fixtures/version-1.2.shard" | cmp - "$TOP/tests/fixtures/version-1.2.merged"
    is "$(awk -F ';' '{ sum += $1 } END { print sum }' "$TOP/tests/fixtures/version-1.2.merged")" 6
    fails "separated by" --merge "$TOP/tests/fixtures/version-1.2.shard" \
        <(echo 7,x | deal --csv --header=0 -k 2 --stands-for --shard new)
}

@test "stored shards with no layout line are written as their options and picks show" {
    gives 'stands_for:id:name\n1:1:x\n' --merge "$TOP/tests/fixtures/version-1-colons.shard"
    gives '1;1;x\n' --merge "$TOP/tests/fixtures/version-1-headless.shard"
    gives 'a,b\n1,2\n' --merge "$TOP/tests/fixtures/version-1-words.shard"
}

@test "under GNU parallel, over files and with --pipepart" {
    needs_full
    needs parallel gzip
    parallel --version | grep -q GNU || skip 'needs GNU parallel'
    export PARALLEL_HOME=$PWD
    mkdir logs
    count 30000 >all
    split -l 7000 all logs/
    gzip logs/*
    parallel deal -k 1000 -s 7 --shard {} {} ::: logs/*.gz | deal -k 1000 --merge >merged
    for file in logs/*.gz; do deal -k 1000 -s 7 --shard "$file" "$file"; done | deal --merge | cmp - merged
    is "$(sort -u merged | lines)" 1000

    { echo head && cat all; } >titled
    parallel --pipepart -a titled --block 40k --header : deal -H -k 50 --shard '{#}' >shards
    ends 0 deal --merge -v shards
    said 'records: 30000' 'sampled: 50'
    is "$(grep -n head "$OUT")" 1:head
}

@test "a forgotten ID brings a warning, but a file's name may be the ID of its own records" {
    count 5 >f
    warns '--shard ID FILE' -k 2 --shard f </dev/null
    quiet -k 2 --shard f < <(count 5)
    quiet -k 2 --shard idle </dev/null
}

@test "a value that would hide what a shard's budget counts is refused" {
    printf 'x budget=v,y\n1,2\n' >f
    refuses 'by its number' --csv -g 'x budget=v' --budget 21 --shard a f
}
