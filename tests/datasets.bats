# shellcheck disable=SC2016 # dollars are money here
# Splits, clusters within groups, proportional chances, headers by prefix, and money as weights.

load helpers

# table N: a tenth of the rows are rare, a user has five rows, and some rows have two lines.
table() {
    awk -v n="$1" 'BEGIN {
        print "id,label,user,note"
        for (i = 1; i <= n; i++)
            printf "%d,%s,u%d,%s\n", i, i % 10 ? i % 10 < 4 ? "mid" : "common" : "rare", (i - 1) / 5,
                i % 7 ? "plain" : "\"two,\n,lines\""
    }'
}

# tally: how often each line comes, in order of first appearance.
tally() {
    awk '!n[$0]++ { order[++count] = $0 }
        END { for (i = 1; i <= count; i++) printf "%s=%d%s", order[i], n[order[i]], i < count ? " " : "\n" }'
}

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
    for parts in '' 0 1001 a,b 60%,50% 40%,50% a=1,a a=1,,b a=,b =5,b a=-1,b a=1.5,b \
        ../x=1,b a/b=1,c .a=1,b 1a=1,b -a=1,b 'a b=1,c' '{}=1,b' "$(count 1001 | paste -s -d , -)"; do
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
    table 30 >f
    deal --csv --split a=30,b -I -o '{}.csv.gz' f
    gzip -dc a.csv.gz | cmp - f
    is "$(gzip -dc b.csv.gz)" id,label,user,note
    deal -s 1 --csv --split 12 -o '{}.gz' f
    deal -s 1 --csv --split 12 -o '{}.txt' f
    gzip -dc {1..12}.gz | cmp - <(cat {1..12}.txt)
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

@test "too many parts for the descriptors are refused before anything is read" {
    count 100 >f
    (ulimit -n 40 && { fails 'ulimit -n' --split 50 -o '{}' && cmp - f; } <f)
    is "$(listing .)" f
    (ulimit -n 40 && deal --split 15 -o '{}.part' f && deal --split 1000 f >out)
    sort -n ./*.part | cmp - f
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

@test "--proportional takes exactly K, and every record that is heavy enough" {
    local seed
    { count 90 | sed 's/.*/& 1 small/' && echo '91 10 large' && echo '92 0 none'; } >f
    for seed in 1 2 3 4 5; do
        is "$(deal -s $seed -k 11 -w 2 --proportional -I --stands-for f | awk '{ print $1 $4 }' | tally)" \
            '9small=10 1large=1'
    done
    is "$(deal -k 99 -w 2 --proportional f | lines)" 91
    is "$(deal -k 3 -w 2 -g 3 --proportional -I f | cut -d ' ' -f 3 | tally)" 'small=3 large=1'
    is "$(deal -k 25% -w 2 --proportional f | lines)" 23
    fails 91 -k 92 -x -w 2 --proportional f
    turns 'a 1e300\nb 1e-300\nc 1e300\n' 'a 1e300\nc 1e300\n' -k 2 -w 2 --proportional -I
    turns 'a 1\n' '' -k 0 -w 2 --proportional
}

@test "--proportional shares K among groups, rounding each up or down" {
    table 200 >f
    is "$(deal --csv -k 20 -g label --proportional f | grep '^[0-9]' | cut -d , -f 2 | sort | tally)" \
        'common=12 mid=6 rare=2'
    ends 0 deal --csv -k 10% -g user --proportional f
    is "$(grep '^[0-9]' "$OUT" | cut -d , -f 3 | sort -u | lines)" 20
    is "$(grep -c '^[0-9]' "$OUT")" 20
    said_nothing
    deal --csv -k 999 -g label --proportional -I f | cmp - f
    fails 200 --csv -k 201 -x -g label --proportional f
    is "$(deal --csv -k 3 -g user --proportional --window 50 f | grep -c '^[0-9]')" 12
}

@test "JSON keys, pipes, gzip, threads and -m change no pick" {
    needs gzip
    local design
    count 40000 | awk '{ printf "{\"w\":%d,\"g\":%d,\"c\":%d,\"pad\":\"%050d\"}\n", $1 % 9, $1 % 31, $1 / 2, $1 }' >f
    gzip -1 <f >f.gz
    for design in '--split 3' '--split a=9%,b -g g' '--split 4 -c c -g g' '-k 500 -c c -g g' \
        '-k 30000 -w w --proportional' '-k 900 -w w -g g --proportional' '-k 30000 -g c --proportional'; do
        takes_turn 4 || continue
        echo "$design"
        # shellcheck disable=SC2086
        set -- -s 1 --stands-for $design
        deal "$@" -j 1 f >expected
        deal "$@" -j 3 -m 1M < <(cat f.gz) | cmp - expected
    done
}

@test "--header=PREFIX keeps the leading lines, and the last names the fields" {
    turns '#a\n#b\n1\n#c\n' '#a\n#b\n' --header='#' -k 0
    turns '1\n#c\n' '' --header='#' -k 0
    turns '#a\n#b' '#a\n#b\n' --header='#' -k 1
    local name
    for name in x '#x'; do
        turns '## note\n#x\ty\n0\t1\n1\t0\n' '## note\n#x\ty\n1\t0\n' --header='#' -k 2 -w "$name"
    done
    turns '// x y\n1 0\n0 1\n' '// x y\n0 1\n' --header=// -k 2 -w y
    turns '# "note, a\n#b\nx;y\n0;1\n1;0\n' '# "note, a\n#b\nx;y\n1;0\n' --csv --header='#' -k 2 -w x
    printf '#h\n1\n' >f
    gives '#h\n1\n1\n' --header='#' f f
    echo 2 >bare
    gives '#h\n1\n2\n' --header='#' -I /dev/null f bare
    fails 'f: it has a header, but bare' --header='#' bare f
    refuses --header --header=REM
    refuses --header --header=
}

@test "bcftools reads a sample and a split of VCF" {
    needs bcftools bgzip
    {
        printf '%s\n' '##fileformat=VCFv4.2' '##contig=<ID=a>' '##contig=<ID=b>'
        printf '#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n'
        count 100 | awk '{ printf "%s\t%d\t.\tA\tC\t%d\t.\t.\n", ($1 > 90 ? "b" : "a"), $1, $1 }'
    } | bgzip >in.vcf.gz
    deal --header='#' -k 3 -g CHROM -w QUAL -I in.vcf.gz >out.vcf
    is "$(bcftools view -H out.vcf | cut -f 1 | tally)" 'a=3 b=3'
    deal --header='#' --split x=30,y -I -o '{}.vcf' < <(cat in.vcf.gz)
    is "$(bcftools view -H x.vcf | lines) $(bcftools view -H y.vcf | lines)" '30 70'
}

@test "samtools reads a sample of SAM, with mates together" {
    needs samtools
    {
        printf '@HD\tVN:1.6\n@SQ\tSN:a\tLN:999\n@CO\ta comment\n'
        count 100 | awk '{ printf "r%d\t0\ta\t%d\t60\t4M\t*\t0\t0\tACGT\t@@II\n", ($1 - 1) / 2, $1 }'
    } >in.sam
    samtools view -h in.sam | deal --header=@ -k 7 -c 1 -I >out.sam
    is "$(samtools view -c out.sam)" 14
    is "$(samtools view out.sam | cut -f 1 | uniq | lines)" 7
}

# weighs VALUE OPTION AMOUNT...: the last amount is that value, and the others are what settles it.
weighs() {
    { echo 'who;sum' && printf 'y;%s\n' "${@:3}" | sed '$s/^y/x/' && echo 'x;1'; } >f
    # shellcheck disable=SC2086
    ends 0 deal --csv -k 1 -g who -w sum -r --stands-for -s 1 $2 f
    # One draw stands for the total over its weight.
    is "$(awk -F ';' '$2 == "x" { print $3 == "1" ? $1 - 1 : 1 / ($1 - 1) }' "$OUT")" "$1"
}

@test "money is read as spreadsheets of several countries save it" {
    local amount
    for amount in '$1,234.50' '1.234,50 €' '1 234,50 €' $'1\302\240234,50\302\240€' $'1\342\200\257234,5' \
        "CHF 1'234.50" $'1\342\200\231234.50' '£1,234.50' 'R$ 1.234,50' '1234.5 USD' 'EUR1.234,50' '"1,234.50"'; do
        takes_turn 4 || continue
        echo "$amount"
        weighs 1234.5 '' "$amount"
    done
    weighs 12.5 '' 12,5
    weighs 1234 '' '1 234'
    weighs 1234 '' '$1,234'
    weighs 1234 '' '¥1,234'
    weighs 1.234 '' 1.234
}

@test "an earlier value or --decimal settles the mark, and doubt is an error" {
    weighs 1234 '' 0.5 1,234
    weighs 1.234 '' 0,5 1,234
    weighs 1234 --decimal=. 1,234
    weighs 1.234 --decimal=, 1,234
    weighs 1234 --decimal=, 1.234
    printf 'a 1,234\nb 0.5\n' >f
    fails --decimal -k 1 -w 2 f
    said 'line 1' 1,234
    printf 'a 0,5\nb 0.5\n' >f
    fails --decimal -k 1 -w 2 f
    said 'line 2'
    fails 0.5 -k 1 -w 2 --decimal=, f
    refuses --decimal -k 1 -w 2 --decimal=x
}

@test "the usual marks for no value are missing, and negative money is an error" {
    local amount
    printf '%s\n' NULL None NaN '#N/A' '\N' - NA 5 >f
    ends 0 deal -k 9 -w 1 f
    wrote '5\n'
    said '7 records'
    for amount in '(5.00)' '-$5' '$-5' '($5.00)' '-5,00 €'; do
        printf 'a\t%s\n' "$amount" >f
        fails negative -k 1 -w 2 f
    done
}

@test "a label or a doubled prefix before the names shifts no column" {
    turns '#Fields: day ip\n1 a\n1 b\n' '#Fields: day ip\n1\t1 a\n1\t1 b\n' --header='#' -g ip -k 1 -I --stands-for
    turns '#fields\tday\tip\n1\ta\n1\tb\n' '#fields\tday\tip\n1\ta\n1\tb\n' --header='#' -g ip -k 1 -I
    turns '## day ip\n1 a\n1 b\n' '## day ip\n1 a\n1 b\n' --header='#' -g ip -k 1 -I
}
