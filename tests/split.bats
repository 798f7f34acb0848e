# --split, which deals every record into one of several parts.

load helpers

# sizes N PARTS: the sizes of the parts of N records.
sizes() {
    count "$1" | deal --split "$2" | cut -f 1 | tally
}

@test "--split has exact sizes, and rounds by largest remainder" {
    is "$(sizes 100 train=80%,val=10%,test=10%)" 'train=80 val=10 test=10'
    is "$(sizes 7 a=50%,b=25%,c=25%)" 'a=3 b=2 c=2'
    is "$(sizes 5 a=50%,b=50%)" 'a=3 b=2'
    is "$(sizes 5 a,b=50%)" 'a=3 b=2'
    is "$(sizes 10 test=3,train)" 'test=3 train=7'
    is "$(sizes 10 2,50%,x.y-z_1)" '1=2 2=5 x.y-z_1=3'
    is "$(sizes 10 4,6)" '1=4 2=6'
    is "$(sizes 10 a=5,b=50%)" 'a=5 b=5'
    is "$(sizes 2000 a=1k,b=0,c)" 'a=1000 c=1000'
    is "$(sizes 1000 33.3%,33.3%,33.4%)" '1=333 2=333 3=334'
    is "$(sizes 11 3)" '1=4 2=4 3=3'
    is "$(sizes 2 5)" '1=1 2=1'
    is "$(sizes 3 all)" 'all=3'
    is "$(deal --split 1000 -i 1-3000 | cut -f 1 | uniq | lines)" 1000
    turns '' '' --split a=50%,b
}

@test "sizes that cannot add up, and bad names, are refused" {
    local parts
    for parts in '' 0 10001 a,b 60%,50% 40%,50% a=1,a a=1,,b a=,b =5,b a=-1,b a=1.5,b \
        ../x=1,b a/b=1,c .a=1,b 1a=1,b -a=1,b 'a b=1,c' '{}=1,b' "$(count 10001 | paste -s -d , -)"; do
        takes_turn 3 || continue
        echo "$parts"
        refuses --split --split="$parts"
    done
    refuses '{}' --split 2 -o out
    count 10 >f
    for parts in 4,5 6,5 11,b 6,50%,c 50%,50%,1; do
        fails 10 --split $parts -o '{}.out' f
    done
    is "$(listing .)" f
}

@test "the parts are the input, shuffled unless -I is given" {
    count 300 >f
    deal -s 1 --split a=100,b -o '{}.{}' f
    deal -s 1 --split a=100,b -o '{}' -I f
    differ a a.a
    sort -n a.a | cmp - a
    sort -n b.b | cmp - b
    sort -n a b | cmp - f
    deal -s 1 --split a=100,b -I f >out
    cut -f 2 out | cmp - f
    grep ^a out | cut -f 2 | cmp - a
    deal -s 1 --split a=100,b f | cut -f 2 | cmp - <(cat a.a b.b)
}

@test "every part gets the header, and is compressed as its name says" {
    needs gzip
    labelled_csv 30 >f
    deal --csv --split a=30,b -I -o '{}.csv.gz' f
    gzip -dc a.csv.gz | cmp - f
    is "$(gzip -dc b.csv.gz)" id,label,user,note
    deal -s 1 --csv --split 12 -o '{}.gz' f
    deal -s 1 --csv --split 12 -o '{}.txt' f
    cat {1..12}.txt >plain
    gzip -dc {1..12}.gz | cmp - plain
    turns 'x;y\r\n1;2\r\n' 'part;record;stands_for;x;y\r\na;1;1;1;2\r\n' --csv --split a -N --stands-for
    is "$(count 10 | deal --split a=2,b --stands-for | cut -f 1,2 | tr '\t' : | tally)" 'a:5=2 b:1.25=8'
}

@test "a part may replace the input, and all parts are replaced or none" {
    count 10 >a
    deal --split a=3,b -o '{}' a
    sort -n a b | cmp - <(count 10)
    mkdir c
    cp a old
    fails c --split a=1,b=1,c -o '{}' old
    cmp a old
    ln -s a d
    refuses 'same file' --split a=1,d -o '{}' old
    cmp a old
    is "$(listing .)" 'a b c d old'
}

@test "more parts than there are descriptors are written in turn, and are the same" {
    local order
    count 3000 >f
    for order in -I -N; do
        mkdir free$order tight$order
        deal -s 1 --split 50 $order -o "free$order/{}" f
        (ulimit -n 24 && deal -s 1 --split 50 $order -o "tight$order/{}" f)
        diff -r ./free$order tight$order
    done
    sort -n tight-I/* | cmp - f
}

@test "zeros in braces are a part's number, so that the names sort" {
    needs gzip
    count 3000 | gzip >f.gz
    mkdir p
    (ulimit -n 256 && quiet -s 1 --split 1024 -o 'p/part-{0000}.gz' f.gz)
    is "$(printf '%s\n' p/* | sed -n '1p; 10p; $p' | xargs)" 'p/part-0001.gz p/part-0010.gz p/part-1024.gz'
    gzip -dc p/* | cmp - <(deal -s 1 --split 1024 f.gz | cut -f 2)
    rm -r p f.gz
    quiet -i 1-9 --split a=1,b -o '{00}-{0}'
    quiet -i 1-9 --split a=1,b -o '{00}{}'
    is "$(listing .)" '01-1 02-2 {00}a {00}b'
    refuses '{000} for its number' --split 2 -o '{01}'
}

@test "10,000 parts are put in place together or not at all" {
    needs_full
    mkdir p
    echo old >p/00007
    (ulimit -n 64 -f 20 && ends 1 deal -i 1-99999 --split "$(count 9999 | sed 's/.*/1/' | paste -s -d , -),z" -o 'p/{00000}')
    said 'p/10000: cannot write'
    is "$(listing p) $(cat p/00007)" '00007 old'
    (ulimit -n 64 && quiet -i 1-99999 --split 10000 -o 'p/{00000}')
    find p -type f -exec cat {} + | sort -n | cmp - <(count 99999)
}

@test "a part that cannot be written is refused before anything is read" {
    count 9 >f
    mkdir a
    { fails 'b/x: cannot create' --split a=1,b -o '{}/x' && cmp - f; } <f
    is "$(listing .)" 'a f'
}

@test "--split -g keeps exact sizes, and each group near its share of each part" {
    local seed
    awk 'BEGIN { for (i = 1; i <= 1000; i++) print int(sqrt(i * 7919 % 1000)) }' >f
    for seed in 1 2 3; do
        deal -s $seed --split a=70%,b=19%,c=10%,d=1% -g 1 f >out
        is "$(cut -f 1 out | tally)" 'a=700 b=190 c=100 d=10'
        awk '{ part[$1]++; group[$2]++; cell[$1, $2]++ } END {
            for (p in part) for (g in group) if ((cell[p, g] - part[p] * group[g] / NR) ^ 2 > 4) exit 1
        }' out
    done
}

@test "--split -c keeps clusters whole, and new data moves few of them" {
    clusters() { count "$1" | awk '{ print; print; print }' | deal -s 1 --split a=80%,b=10%,c -c 1 | sort -u; }
    clusters 200 >before
    is "$(cut -f 1 before | tally)" 'a=160 b=20 c=20'
    clusters 201 >after
    [ "$(comm -23 before after | lines)" -le 2 ]
}

@test "-c with -g works within the group of each cluster's first record" {
    printf '%s %s\n' a x b x c x d x e y f y a y b y c y d y >f
    is "$(deal -k 1 -c 1 -g 2 f | lines)" 3
    is "$(deal -k 50% -c 1 -g 2 f | lines)" 5
    is "$(deal -k 3 -c 1 -g 2 --proportional f | lines)" 5
    is "$(deal --split 2 -c 1 -g 2 f | cut -f 1 | tally)" '1=5 2=5'
    deal -k 2 -c 1 -g 2 --rest rest f >out
    sort out rest | cmp - <(sort f)
    is "$(lines <rest)" 4
    fails y -k 3 -x -c 1 -g 2 f
}

@test "a split of a table with a header names --csv" {
    count 9 | awk 'BEGIN { print "n,\"a b\"" } { print $1 ",\"x\ny\"" }' >numbers
    count 9 | awk 'BEGIN { print "text;label" } { print "it is;" ($1 % 2 ? "good" : "bad") }' >familiar
    sed '1s/.*/review;mood/' familiar >moods.csv
    local file
    for file in numbers familiar moods.csv; do
        warns --csv --split 2 $file
        quiet --split 2 --csv $file
        # Without --csv, the rows of `numbers` are torn apart, and that has a warning of its own.
        [ $file != numbers ] || { sed '/"x$/{N;s/\n/ /;}' numbers >joined && file=joined; }
        quiet --split 2 --header=0 $file
        quiet -k 2 $file
        sed 1d $file >bare.csv
        quiet --split 2 bare.csv
    done
    warns --csv --split 2 -d ';' -g 2 < <(sed '1s/.*/id;label/' familiar && echo 'text;good')
    printf 'started\n10:00:00,123 up\n10:00:01,456 down\n' >log
    quiet --split 2 log
}

@test "an empty part, and a share that rounds to nothing, are reported with the sizes" {
    count 4 >f
    warns 'train=3, val=1, test=0' --split train=80%,val=10%,test=10% f
    warns '4=1, 5=0' --split 5 f
    warns '4 clusters' --split a=4,b -c 1 f
    quiet --split a=4,b=0,c=0% f
    local design
    for design in '' '-n 4' '-w 1' '-c 1' '-g 1 --proportional' '--method pikk' -r; do
        # shellcheck disable=SC2086 # a list of words
        warns 'share of 4 ' -k 10% $design f
    done
    quiet -k 0% f
    quiet -k 10% /dev/null
}

@test "a split into 1,000 files leaves too few descriptors to read ahead, and works" {
    count 240000 30 >all
    split -l 4000 all in.
    mkdir p
    (ulimit -n 1024 && deal -s 1 -j 8 -I --split 1000 -o 'p/{}' in.* 3>&- 4>&-)
    sort -n p/* | cmp - all
}

@test "a part that is left from a larger split brings a warning" {
    count 40 >f
    quiet --split 4 -o 'p-{00}' f
    quiet --split 4 -o 'p-{00}' f
    warns 'p-04 is no part of this split' --split 3 -o 'p-{00}' f
}
