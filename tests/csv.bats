# --csv: its quotes, separators and row ends, and titles above its header.

load helpers

@test "CSV rows are kept whole, byte for byte" {
    turns 'n,t\n1,"up\ndown"\n2,"say ""x\n""",y\n' 'record,n,t\n1,1,"up\ndown"\n2,2,"say ""x\n""",y\n' --csv -N -I
    turns 'n,t\r\n1,"a\nb"\r\n2,"c"' 'record,n,t\r\n1,1,"a\nb"\r\n2,2,"c"\r\n' --csv -N -I
    turns 'n,"t\nu"\r1,"a\nb"\r2,c' 'record,n,"t\nu"\r1,1,"a\nb"\r2,2,c\r' --csv -N -I
    turns '1,"a\nb"\n' '1,1,"a\nb"\n' --csv --header=0 -N
}

@test "a quote opens only at the start of a field" {
    turns 'k,v\na,5" nail\nb,x\nc,7" bolt\n' 'record,k,v\n1,a,5" nail\n2,b,x\n3,c,7" bolt\n' --csv -N -I
    turns 'k;v\na;1,"x\nb;"y"z"\n' 'record;k;v\n1;a;1,"x\n2;b;"y"z"\n' --csv -N -I
}

@test "an unclosed quote is an error with the line where it opened" {
    { printf 'k,v\n1,"a\nb"\n2,"never\n' && count 100000; } >f
    fails 'f: line 4: a quote opens here' --csv -k 1 f
    fails 'f: line 4: a quote opens here' --csv -k 0 f
}

@test "the separator comes from the header, a sep= line or -d" {
    delimiter_of() { printf '%b' "$1" | deal --csv -v "${@:2}" 2>&1 >/dev/null | sed -n 's/^delimiter: //p'; }
    is "$(delimiter_of 'a,b\n1,2\n')" ,
    is "$(delimiter_of 'a;b\n1,5;2,5\n')" ';'
    is "$(delimiter_of 'a\tb\n1\t2\n')" tab
    is "$(delimiter_of 'a|b\n1|2\n')" '|'
    is "$(delimiter_of '"a;b;c",d\n1,2\n')" ,
    is "$(delimiter_of 'price, EUR;name\n1;x\n')" ';'
    is "$(delimiter_of 'id,tags\n1,a|b|c\n2,d|e|f\n')" ,
    is "$(delimiter_of 'a\n1\n')" ,
    is "$(delimiter_of 'a:b\n1:2\n' -d :)" :
    turns 'sep=;\r\na,b;c\r\n1,2;3\r\n' 'sep=;\r\nrecord;a,b;c\r\n1;1,2;3\r\n' --csv -N
    turns '"sep=|"\na|b\n' '"sep=|"\na|b\n' --csv
    printf '1,2\n' >a
    printf '3;4\n' >b
    fails "b: its fields are separated by ';'" --csv --header=0 a b
}

@test "blank rows are not records, and -v counts them" {
    turns '\na,b\n1,2\n,\n \r\n"",\n\n' 'a,b\n1,2\n"",\n' --csv -I -k 2 -n 2
    ends 0 deal --csv -v -k 100% input
    said 'blank-rows: 4' 'records: 2'
}

@test "a line feed at the very end of CSV rows that end in CR ends the last one" {
    local ending
    for ending in '\n' '\r\n' '\n\n'; do
        turns "x,y\\r1,2\\r3,4$ending" 'record,x,y\r1,1,2\r2,3,4\r' --csv -N -I
    done
    { count 200000 | sed 's/$/,1/' | tr '\n' '\r' && echo 'last,2'; } >f
    deal --csv -w 2 -k 1M -I f | cmp - <(tr '\n' '\r' <f)
}

@test "a file of blank rows does not hide the header of the next" {
    echo >blank
    printf 'a;b\n5;6\n' >table
    gives 'a;b\n5;6\n' --csv -g a -k 1 blank blank table
}

@test "added columns parse back under every separator" {
    local separator
    # Unquotes and counts the fields of each line, and shows the first three.
    # shellcheck disable=SC2016 # for awk
    local parse='{ n = 1; cell[1] = ""; quoted = 0
        for (i = 1; i <= length; i++) {
            c = substr($0, i, 1)
            if (c == "\"") quoted = !quoted
            else if (c == ENVIRON["D"] && !quoted) cell[++n] = ""
            else cell[n] = cell[n] c
        }
        print n, cell[1], cell[2], cell[3] }'
    for separator in ',' ';' '|' ':' ' ' - . _ + e r a 0 1 3; do
        takes_turn 5 || continue
        count 11 | awk -v d="$separator" 'BEGIN { print "X" d "Y" } { print "Z" d "Z" }' >f
        set -- --csv -d "$separator" -s 1 -N
        {
            deal "$@" --split tr-a.1=3,te_b --stands-for f
            deal "$@" -k 11 f
            deal "$@" -k 0 --rest - -o /dev/null f
            deal "$@" -k 30000 -r --stands-for -I f | sed -n 2p
        } | D=$separator awk "$parse" >parsed
        [ "$separator" != , ] || cp parsed expected
        diff expected parsed
    done
    grep -q '^5 tr-a.1 [0-9]* 3.666666667$' expected
}

ROWS='2026-05-01,Ann,5\n2026-05-02,Bob,6\n2026-05-03,Cy,7\n'

# titled N TEXT: the header of that file is row N, and one line says so.
titled() {
    printf '%b' "$2" >f
    ends 0 deal --csv -s 1 -k 2 f
    said 'looks like a title' "as with --header=$1"
    is "$(lines <"$ERR")" 1
    deal --csv --header="$1" -s 1 -k 2 f | cmp - "$OUT"
}

@test "a clear title stays on top, and shifts no pick" {
    local title
    for title in 'Sales report' 'Sales report,,' ',Sales,' '# exported, by, hand' 'Sales, 2026' '"Two\nlines",,'; do
        titled 2 "$title\\n\\ndate,payee,sum\\n$ROWS"
    done
    printf '%b' "date,payee,sum\\n$ROWS" | deal --csv -s 1 -k 2 | cmp - <(tail -n 3 "$OUT")
    ends 0 deal --csv -k 1 -w sum -g payee -I -N < <(printf 'Spend,,\ndate,payee,sum\n1,a,5\n2,a,0\n')
    wrote 'Spend,,\nrecord,date,payee,sum\n1,1,a,5\n'
}

@test "titles are found in many layouts" {
    titled 4 "Council,,\\n,,\\nAccount,77,\\nPeriod:,May,\\n,,\\ndate,payee,sum\\n$ROWS"
    titled 3 'Report\r\nMarch\r\nid;sum\r\n1;2,5\r\n3;4,5\r\n'
    titled 2 'Spend\t\t\rid\twho\tsum\r1\ta\t2\r3\tb\t4\r'
    titled 2 'sep=;\nSpend;\nwho;sum\na;\342\202\254 5\nb;\302\2436\n'
    titled 2 'Output,,\nland,2019,2020\nA,1,2\nB,3,4\n'
    titled 2 'Output,\nland,2019\nA,1\nB,3\n'
    titled 2 'Staff\nname,town\nAl,Rome\nBo,Oslo\n'
    titled 2 'Our staff,,\nwho,where,job\nAl,Rome,cook\nBo,Oslo,vet\n'
    titled 2 'Scores,,,\n#,who,sum,\n1,a,5,\n2,b,6,\n'
    titled 2 'Scores,,\n,low,high\na,1,NA\nb,3,4\n'
    titled 3 'Gifts,,\nMay,,\nid,from,value\n1,,\n2,,\n3,,\n'
    titled 3 '##format=4\n##by=us\n#CHROM\tPOS\n1\t50\n1\t60\n'
    titled 2 '# in metres\nheight\n5\n6\n'
    titled 2 'Spend in May,,\ndate,payee,sum\n'
}

# noticed N TEXT: the first row is the header, but a warning suggests row N.
noticed() {
    printf '%b' "$2" >f
    ends 0 deal --csv -s 1 -k 2 f
    said warning 'is taken for the header' "use --header=$1 if"
    deal --csv --header=1 -s 1 -k 2 f | cmp - "$OUT"
}

@test "notes that fill several cells bring a warning" {
    noticed 3 "Account,77\\nPeriod,May\\ndate,payee,sum\\n$ROWS"
    noticed 3 "Account,77,\\nPeriod,May,\\ndate,payee,sum\\n$ROWS"
    noticed 2 "Account,77,GBP\\ndate,payee,sum\\n$ROWS"
    noticed 2 "Spend, by day, in May\\ndate,payee,sum\\n$ROWS"
    noticed 2 'Spend,2026\nid,sum\n1,5\n2,6\n'
    noticed 2 "Spend,May,Leeds\\ndate,payee,sum\\n$ROWS"
    noticed 2 "Spend,May,\\ndate,payee,sum\\n$ROWS"
    noticed 3 'Account,77\nPeriod,May\npayee,sum\nAnn,5\nBob,6\n'
    noticed 3 'Account,77\nPeriod,May\nname,url\na,b\nc,d\n'
    noticed 3 'Account,77,\nPeriod,May,\nwho,where,job\nAl,Rome,cook\nBo,Oslo,vet\n'
    noticed 3 'Account,77\nPeriod,May\nwho,where,job\nAl,Rome,cook\nBo,Oslo,vet\n'
}

@test "an unclear title is an error that names the choices" {
    fails 'line 1: '\''genres'\'' is either the name of one column or a title above bar-separated rows' \
        --csv < <(printf 'genres\nWar|Drama\nNoir|Crime\n')
    fails 'one column' --csv < <(printf 'full name\nLee, Ann\nRoe, Bob\n')
    fails 'one column' --csv < <(printf 'genres\nWar\nNoir|Crime\nWar|Drama\n')
    fails 'one column' --csv < <(printf 'price\n1,5\n2,5\n')
    fails "line 2: 'name,' looks like a title or comment; use --header=2" --csv < <(printf '\nname,\nAl,5\nBo,6\n')
    fails "--header=3 if '1,2' is the header, or --header=2 if" --csv < <(printf '# a\n# b\n1,2\n3,4\n')
    fails 'looks like a title' --csv < <(printf 'Born,\nAl,1990\nBo,1985\n')
    fails 'no header follows' --csv < <(printf '# a\n# b\n')
    turns 'tags\na,b\n' 'tags\na,b\n' --csv --header=1
}

@test "unusual headers are not taken for titles" {
    local text
    for text in ',a\n0,1\n1,2\n' '#id,name\n1,x\n2,y\n' 'a,b,\n1,2,\n' 'a,b\nr,1,2\ns,3,4\n' 'a,b\nm,kg\n1,2\n' \
        'a\nb\nc\n' 'a,b\nr,x,y\ns,z,w\nt,u,v\n' ',a,b\nr,x,y\ns,z,w\n' 'id,2019,2020\nA,NA,NA\nB,1,2\n' \
        'a,b,,\np,q,r,s\nt,u,v,w\n' 'tags\nx\ny\nz\na|b\nc|d\nw\nv\nu\n' 'a,b\n1,"x|y\nid|n\n1|2\n3|4\n5|6"\n'; do
        takes_turn 3 || continue
        turns "$text" "$text" --csv -I
    done
}

@test "a preamble may be of any length" {
    titled 5001 "$(count 5000 | sed 's/^/# /')\\na;b\\n1;\"x\\ny\"\\n"
    titled 301 "$(count 300 | sed 's/.*/note &,,/')\\ndate,payee,sum\\n$ROWS"
    titled 41 "$(count 40)\\na;b\\n$(count 99 | sed 's/$/;x/')\\n"
    noticed 201 "$(count 200 | sed 's/.*/key &,&/')\\ndate,payee,sum\\n$ROWS"
    fails '--header=202 if' --csv < <(echo Log && count 200 | sed 's/.*/key &,&/' && printf '%b' "date,payee,sum\\n$ROWS")
    deal --csv --header=2 -I < <(count 100001) | cmp - <(count 100001)
    fails 'too far in' --csv --header=200000 < <(count 200001)
}

@test "a title is found above 80,000 columns" {
    count 80000 | sed 's/^/c/' | paste -s -d , - >names
    count 80000 | sed 's/.*/1/' | paste -s -d , - >row
    ends 0 deal --csv -k 2 -n 2 < <(echo Title && cat names row row)
    said 'as with --header=2'
}

@test "a title on a live stream waits for the header and one row" {
    live --csv -p 1 -N
    printf 'Spend in May,,\ndate,payee,sum\n' >&8
    printf '1,a,5\n' >&8
    eventually wrote 'Spend in May,,\nrecord,date,payee,sum\n1,1,a,5\n'
    live_ends 0
}

@test "CSV headers agree if their names do, and the first is written" {
    printf 'id,"v ""x"""\n1,2\n' >a
    printf '"id", v "x" \r\n3,4\r\n' >b
    printf 'In May,\nid,"v ""x"""\n5,6\n' >c
    printf 'id,"v ""x""",w\n7,8,9\n' >d
    gives 'id,"v ""x"""\n1,2\n3,4\r\n' --csv -I a b
    ends 0 deal --csv -I c a
    wrote 'In May,\nid,"v ""x"""\n5,6\n1,2\n'
    fails 'd: its header differs' --csv a d
}

# advises TEXT INPUT ARGUMENT...: the run succeeds, with one warning that has that text.
advises() {
    printf '%b' "$2" >f
    ends 0 deal -k 1 "${@:3}" f
    said 'warning: f: ' "$1"
    is "$(lines <"$ERR")" 1
}

@test "a table that is not what the options say brings one warning" {
    advises 'likely field 3' 'ctrl\tdose\ng1\t0\t5\ng2\t7\t0\n' --csv -w dose
    advises 'looks like a total' 'who,sum\na,1\nb,2\nTotal,3\n' --csv -w sum
    advises 'use --csv' 'who,city\nA B,New York\nC D,New York\n' -H -g 2
    advises 'JSON Lines' '{"a":1}\n{"a":2,"b":3,"c":4}\n' --csv
    advises 'JSON Lines' '{"a": 1}\n{"a": 2}\n' -g 2
    advises "use --header='#'" '##format=4\n#CHROM\tPOS\n1\t50\n' -H
    advises 'end in CR' 'a\rb\rc\n'
    turns 'who,sum\na,1\nb,2\nc,3\n' 'who,sum\na,1\nb,2\nc,3\n' --csv -w sum -k 3 -I
}

@test "options that do not suit the file bring a warning" {
    printf 'ctrl\tdose\ng1\t0\t5\ng2\t7\t0\n' >f
    warns 3 --csv -k 1 -w dose f
    printf 'who,city\nA B,New York\nC D,New York\n' >f
    warns --csv -H -k 1 -g 2 f
    printf '{"a":1}\n{"a":2}\n' >f
    warns JSON --csv f
    warns JSON -k 1 -g 1 f
    fails JSON --csv -k 1 -g a f
    fails JSON -H -k 1 -g a f
    printf '##fileformat=VCFv4.2\n#CHROM\tPOS\na\t1\n' >f
    warns --header= -H f
}
