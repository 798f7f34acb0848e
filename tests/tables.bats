# Titles and notes above a CSV header, headers that agree, and advice on tables.

load helpers

ROWS='2026-05-01,Ann,5\n2026-05-02,Bob,6\n2026-05-03,Cy,7\n'

# titled N TEXT: the header of that file is row N, and one line says so.
titled() {
    printf '%b' "$2" >f
    ends 0 deal --csv -s 1 -k 2 f
    said 'looks like a title' "as with --header=$1"
    is "$(lines <"$ERR")" 1
    deal --csv --header="$1" -s 1 -k 2 f | cmp - "$OUT"
}

# noticed N TEXT: the first row is the header, but a warning suggests row N.
noticed() {
    printf '%b' "$2" >f
    ends 0 deal --csv -s 1 -k 2 f
    said warning 'is taken for the header' "use --header=$1 if"
    deal --csv --header=1 -s 1 -k 2 f | cmp - "$OUT"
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
