# Hints: a forgotten option, or a file that is misread, brings one line that names the cure.

load helpers

# hints TEXT INPUT ARGUMENT...: the input, a format, brings that warning from a file and a pipe.
# With --raw it brings none, and the sample is the same.
hints() {
    # shellcheck disable=SC2059
    printf -- "$2" >input
    warns "$1" -s 1 "${@:3}" input || return
    warns "$1" -s 1 "${@:3}" < <(cat input) || return
    cp "$OUT" sample
    quiet -s 1 --raw "${@:3}" input && cmp sample "$OUT"
}

# passes INPUT ARGUMENT...: the input brings no warning.
passes() {
    # shellcheck disable=SC2059
    printf -- "$1" >input
    quiet -s 1 "${@:2}" input
}

READS='@a/1\nACGT\n+\nIIII\n@b/1\nACGA\n+\n@III\n@c/1\nACGA\n+\nIIII\n'

@test "a row that is torn apart names --csv" {
    hints 'use --csv' 'id,note\n1,"a\nb"\n2,c\n' -k 100
    hints 'use --csv' 'id;note;n\r\n1;"a\r\n""b""";5\r\n2;c;6\r\n' -p 50%
    hints 'use --csv' 'id\tnote\tn\n1\t"a\nb"\t5\n2\tc\t6\n' -H -k 1
    printf 'Sales\n\nid,note\n1,"a\nb"\n2,c\n' >f.csv
    warns 'use --csv' -k 100 f.csv
    passes 'id,note\n1,"a, b"\n2,5" nail\n3,"say ""x"""\n' -k 100
    passes 'id\tnote\n1\t"a\n2\tb\n3\t5"\n' -k 100
    passes 'He said, "yes\nand no", and left.\nThen, at last, he came back.\n' -k 100
    passes 'id,note\n1,"a\nb"\n2,c\n' -p 1
}

@test "a log with a comma in its times is no torn table" {
    { count 40 | sed 's/^/10:00:00,123 INFO step /' && printf '10:00:01,456 WARN slow: "SELECT 1\n  FROM t"\n'; } >f
    quiet -s 1 -k 100 f
}

@test "a torn row far down is noticed when it is picked" {
    { echo id,note && count 30000 | sed 's/$/,plain/' && labelled_csv 9000 | sed '1d; s/,[a-z]*,u[0-9]*//'; } >f
    warns 'use --csv' -s 1 -k 300 f
    warns 'use --csv' -s 1 -k 300 --seek f
    quiet -s 1 -k 300 --csv f
}

@test "a quoted separator before a column in use names --csv" {
    hints 'has the separator in it' 'id,city,r\n1,"Ames, IA",N\n2,"Reno, IA",S\n' -H -d , -k 1 -g 3
    hints 'has the separator in it' '1,"Ames, IA",N\n2,"Reno, IA",S\n' -d , -k 1 -c 1,3
    passes 'id,r,city\n1,N,"Ames, IA"\n2,S,"Reno, IA"\n' -H -d , -k 1 -g 2
}

@test "a header that would be buried names --csv" {
    local table='id,price\n1,5\n2,6\n3,7\n'
    hints 'goes to one output' "$table" -k 50% -o a.csv --rest b.csv
    hints 'is shuffled in among' "$table"
    hints 'is shuffled in among' "$table" -k 100%
    printf 'question,answer\nWhy?,Because\nHow so?,Thus\n' >f.csv
    warns 'is shuffled in among' f.csv
    printf 'dog,hund\ncat,katt\nNorway,Norge\n' >f.csv
    quiet f.csv
    passes "$table" -k 2
    passes "$table" -I
    passes "$table" --header=0
    passes 'apple\npear\nplum\n'
}

@test "formats whose lines are not records name their option" {
    hints '-L 4' "$READS" -k 4
    hints '-L 4' "$READS" -L 2 -k 4
    hints "--start '^>'" '>a\nACGT\n>b\nGG\n' -k 4
    hints "--start '^>'" '>sp|P1\nMKVLAAGIVG\nLLLAQ\n' -k 4
    hints "--start '^>'" '>a\nACGT\nACGT\n>b\nACGT\nGG\n' -L 2 -k 4
    hints "--header='#', and the positions sorted with -I" '##fileformat=VCFv4.2\n#CHROM\tPOS\n1\t5\n' -k 4
    hints "--header='@', and the reads in order with -I" '@HD\tVN:1.6\nr\t0\n' -k 4
    hints "--header='@'" '@SQ\tSN:1\tLN:9\nr\t0\n' -k 4
    hints "--header='@'" '@RG\tID:a\nr\t0\n' -k 4
    hints "--header='#'" '#CHROM\tPOS\tID\n1\t5\t.\n' -k 4
    hints "--start '^>'" '\n>a\nACGT\n' -k 4
    hints "--start '^>'" '>p\nmkvlaagivgllleqpfmkvlaag\n' -k 4
    hints "--start '^\\[Event '" '\r\n[Event "x"]\r\n\r\n1. e4\r\n' -k 4
    hints "--header='#'" '##gff-version 3\n1\t.\tgene\n' -k 4
    hints "--start '^\\[Event '" '[Event "x"]\n[Site "y"]\n\n1. e4 e5\n\n' -k 4
    hints "--start '^\\[Event '" '[Event "x"]\n[Site "y"]\n\n1. e4 e5\n\n' --paragraphs -k 4
    hints "--start '^LOCUS'" 'LOCUS       A1\n//\n' -k 4
    hints "--start '^BEGIN:VCARD'" 'BEGIN:VCARD\nEND:VCARD\n' -k 4
    hints 'jq -c .' '{"a":1}{"a":2}{"a":3}\n' -k 1
    hints 'jq -c .' '{"a":"}"} {"a":2}' -k 1
    passes "$READS" -L 4 -k 2
    passes '>a\nACGT\n>b\nGG\n' -L 2 -k 1
    passes '##fileformat=VCFv4.2\n#CHROM\tPOS\n1\t5\n' --header='#' -k 1
    passes '@ann\n@bob\n+1\n' -k 1
    passes '> Is it done?\nYes\n' -k 1
    passes '{"a":"}{"}\n{"a":2}\n' -k 1
}

@test "compressed reads, and long ones, are known too" {
    { echo @a && count 1 400000 | tr -d '1 ' | tr x A && echo + && count 1 400000 | tr -d '1 '; } | gzip >f.gz
    warns '-L 4' -k 100 f.gz
    quiet -L 4 -k 100 f.gz
}

@test "mates that would be parted bring a hint" {
    # shellcheck disable=SC2059
    printf "$READS" >r1.fq
    sed 's|/1|/2|' r1.fq >r2.fq
    sed 's|/1|x|' r1.fq >lane2.fq
    warns 'once for each file, with the same seed' -L 4 -k 2 r1.fq lane2.fq r2.fq
    quiet -L 4 -k 50% r1.fq lane2.fq
    { head -n 4 r1.fq && head -n 4 r2.fq && tail -n 4 r1.fq && tail -n 4 r2.fq; } >both.fq
    warns '-L 8' -L 4 -k 2 both.fq
    quiet -L 8 -k 1 both.fq
}

@test "a read that was cut short brings a hint" {
    hints "the read '@b' has fewer qualities" '@a\nACGT\n+\nIIII\n@b\nACGT\n+\nII' -L 4
    count 40000 | awk '{ print "@r" $1 "\nACGT\n+\nIIII" } END { printf "@z\nACGT\n+\nI" }' >f
    warns "the read '@z'" -L 4 -p 1 f
    warns "the read '@z'" -L 4 f
}

@test "slips on the command line bring a hint" {
    hints --paragraphs 'a\n\nb\n' --start '^\s*$'
    hints --paragraphs 'a\n\nb\n' --start '^[ 	]*$'
    passes 'a\n\nb\n' --start '^(a)?$'
    hints 'only --split fills in {}' 'x 1\ny 2\n' -g 1 -k 3 -o 'l{}.txt'
    hints 'only --split fills in {}' 'x 1\ny 2\n' -k 1 -o a --rest 'l{}.txt'
}

@test "quotes that are escaped by backslashes name the dialect and a cure" {
    hints 'as MySQL and Spark do' 'id,t\n1,"a \\"b\\"\nc"\n' --csv
    local cure='s/\\(\\)|\\(")/\1\2\2/g'
    printf '2,"C:\\\\"\n' >>input
    warns "sed -E '$cure'" --csv input
    sed -E "$cure" input >cured
    gives 'record,id,t\n1,1,"a ""b""\nc"\n2,2,"C:\\"\n' --csv -I -N cured
    hints backslashes 'id,t\n1,"5\\""\n2,"a"\n' --csv
    hints backslashes 'id,t,g\n1,"\\"a\\", b",x\n2,c,y\n' --csv -k 1 -g g
    passes 'id,t\n1,"a \\"b\\" c"\n2,d\n' --csv
    passes 'id,path,n\n1,"C:\\",2\n2,"a\\""b\nc",3\n' --csv
}

@test "TSV in which quotes are text names -H" {
    hints 'use -H in place of --csv' 'id\tt\n1\t"a\n2\tb\n3\t5" c\n' --csv
    hints "use -H -d '|' in place" 'id|t\n1|"a\n2|b\n3|5" c\n' --csv -d '|'
    passes 'id\tt\n1\t"a\nb"\n' --csv
    passes 'id,t\n1,"a\nb, c"\n' --csv
}

@test "a pick that is the header again says to name the files" {
    hints 'name them to deal' 'id,r\n1,N\nid,r\n2,S\n' --csv -g r -k 1
    hints 'name them to deal' 'id r\n1 N\nid r\n2 S\n' -H
    { labelled_csv 9000 && printf '\357\273\277' && labelled_csv 5; } >f
    warns 'name them to deal' --csv f
    warns 'name them to deal' --csv --split 2 f
    { echo id && count 5000 && echo id && count 5; } >f
    warns 'name them to deal' --csv f
    hints 'name them to deal' 'id,r\n1,N\n"id","r"\n2,S\n' --csv -g r -k 1
    passes 'word\nthe\nword\n' -H
}

@test "a first row that is a record names --header=0, unless its numbers are names" {
    hints --header=0 '1,5\n2,6\n3,7\n' --csv --split 2 -o 'p{}.csv'
    hints --header=0 '5.1,3.5,1.4,setosa\n4.9,3.0,1.4,setosa\n' --csv -k 1
    passes '1,5\n2,6\n3,7\n' --csv -H -k 1
    passes '2019,2020\n2,6\n3,7\n' --csv -k 1
    passes '0,1\n2,6\n3,7\n' --csv -k 1
    hints --header=0 '0,1,0.5\n1,0,0.7\n' --csv -k 1
    passes '#1,#2\n"2,500",6 kg\n"3,100",7 kg\n' --csv -k 1
    passes 'leaf,400,410,420\noak,3,1,2\nash,5,9,2\n' --csv -k 1
    passes 'id,5\n2,6\n3,7\n' --csv -k 1
}

@test "a total that is picked brings a hint where amounts matter" {
    local table='item,sum\na,10\nb,20\nSubtotal,30\nc,5\nd,7\n'
    hints "the pick 'Subtotal,30' looks like a total" "$table" --csv -w sum -k 5
    hints "'Total,30'" 'item,sum\na,10\nb,20\nTotal,30\n' --csv -k 3 --stands-for
    hints "'total,30'" 'item,sum\na,10\nb,20\ntotal,30\n' -H -k 3 --stands-for
    passes "$table" --csv -k 5
    hints 'looks like a total' 'area,item,sum\nN,a,10\nN,Subtotal,10\nS,c,5\n' --csv -w sum -k 3
    hints 'looks like a total' 'area,item,sum\nN,a,10\nN Total,,10\nS,c,5\n' --csv -w sum -k 3
    passes 'item,sum,note\nColgate Total,10,\nSoap,20,\nc,5,\n' --csv -w sum -k 3
    passes 'item,sum\nTotal Wine,10\nAll,20\nc,5\n' --csv -w sum -k 3
    passes 'the 900\ntotal 20\nzoo 5\n' -w 2 -k 3
    passes 'Total time was 5 s\nok\n' -k 3 --stands-for
}

@test "a title is warned of once, though an index reads the file again" {
    { printf 'Sales report\nid,label,user,note\n' && count 900000 | sed 's/$/,a,u,plain/'; } >f
    warns --header=2 --csv -j 2 -k 1 f
}
