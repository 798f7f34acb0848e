# --stable: a split in which a record's part never changes.

load helpers

PARTS=train=80%,val=10%,test

@test "records keep their parts as the data grows, is reordered or is cut into pieces" {
    count 2000 | awk '{ print "u" int($1 / 3), $1 }' >all
    deal -s 7 --stable -c 1 --split $PARTS all | sort >whole
    head -n 1000 all | deal -s 7 --stable -c 1 --split $PARTS -I >first
    tail -n 1000 all | deal | sed $'s/$/\r/' | deal -s 7 --stable -c 1 --split $PARTS -j 3 | tr -d '\r' >second
    sort first second | cmp - whole
    is "$(cut -d ' ' -f 1 whole | sort -u | lines)" 667
    deal -s 8 --stable -c 1 --split $PARTS all | sort | differ - whole
}

@test "a first part is what -c -p picks, and the parts take the range in order" {
    count 5000 >f
    deal -s 7 --stable -c 1 --split a=15%,b=0%,c,d=30%,e=0% -I f >out
    sed -n 's/^a.//p' out | cmp - <(deal -s 7 -c 1 -p 15% f)
    sed -n 's/^[ac].//p' out | cmp - <(deal -s 7 -c 1 -p 70% f)
    is "$(cut -f 1 out | sort -u | xargs)" 'a c d'
    deal -s 7 --stable --split 5 -I f | sed -n 's/^[12].//p' | cmp - <(deal -s 7 -c 0 -p 0.4 f)
    is "$(deal -s 7 --stable --split a=25%,b --stands-for f | cut -f 1,2 | sort -u | xargs)" 'a 4 b 1.333333333'
}

@test "a record that lacks the field goes by its whole text" {
    { echo '{"id":1}' && count 300 | sed 's/.*/{"n":&}/'; } >f
    warns 'by their whole text' -s 7 --stable -c id --split 3 -I f
    sed 1d "$OUT" | cmp - <(sed 1d f | deal -s 7 --stable --split 3 -I)
    quiet -s 7 --stable --split 3 < <(printf 'a\n\n\nb\n')
}

@test "with -I it writes as records come, and copies no pipe" {
    TMPDIR=/nowhere live -s 7 --stable --split a=100%,b -I
    echo one >&8
    eventually grep -q '^a.one' "$OUT"
    live_ends 0
}

@test "pieces that GNU parallel splits add up to the split of the whole" {
    needs parallel
    labelled_csv 600 | grep -v '"' >all.csv
    mkdir pieces
    head -n 200 all.csv >pieces/1.csv
    sed 2,200d all.csv >pieces/2.csv
    PARALLEL_HOME=$PWD parallel -I @ deal --csv -s 7 -c user --stable --split $PARTS -I -o '@.{}' @ ::: pieces/?.csv
    deal --csv -s 7 -c user --stable --split $PARTS -I -o '{}' all.csv
    deal --csv -I pieces/?.csv.test | cmp - test
}

@test "what would make records move is refused, with the reason" {
    refuses 'needs -s' --stable --split 2
    refuses 'needs --split' --stable -s 1
    refuses 'not counts' --stable -s 1 --split a=10,b
    refuses 'depend on the other records' --stable -s 1 --split 2 -g 1
    refuses 'depend on the other records' --stable -s 1 --split 2 --kinds
    refuses 'depend on the other records' --stable -s 1 --split 2 -c 1 --balance
}
