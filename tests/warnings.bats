# A result that would mislead brings one line of warning, and what only resembles one brings none.

load helpers

@test "JSON that is not one record a line names jq" {
    local array
    for array in '[{"a":1},{"a":2}]' '[\n{"a":1},\n{"a":2}\n]\n' '[\r\n  {\r\n    "a": NaN\r\n  }\r\n]\r\n' \
        '\357\273\277 [{"a":"]"},\n {"a":2}]\n' '[1, 2, 3]\n\n'; do
        printf '%b' "$array" >f
        warns "jq -c '.[]'" -k 1 f f
        warns "jq -c '.[]'" -k 50% < <(cat f)
    done
    { printf '[' && count 200000 | sed 's/.*/{"n":&},/' | tr -d '\n' && echo '{}]'; } >f
    warns "jq -c '.[]'" -p 0 f
    printf '{\n  "a": [\n    1\n  ]\n}\n{\n  "a": 2\n}\n' >f
    warns 'jq -c .' -k 1 f
    quiet -k 1 --start '^[{]' f
    { echo '[' && count 40 | sed 's/.*/{\n"a": &,\n"b": "x"\n},/'; } >f
    ends 1 deal --csv -k 1 f
    said "jq -c '.[]'"
    is "$(grep -c header= "$ERR")" 0
}

@test "JSON Lines, and logs that start with a bracket, bring no word of jq" {
    local text
    for text in '{"a":1}\n' '[1,2]\n[3,4]\n' '[{"a":1}]\n[{"a":2}]\n' '[2026-01-02 10:00] up\n' '[  1.5] boot\n' \
        '{"a":1,\n{"a":2}\n{"a":3}\n' '[main]\nkey=1\n' '{main} up\n' '[\n' '{\nint x;\n}\n' '[1] "done"\n'; do
        takes_turn 3 || continue
        turns "$text" "$text" -I
    done
}

@test "a split of a table with a header names --csv" {
    count 9 | awk 'BEGIN { print "n,\"a b\"" } { print $1 ",\"x\ny\"" }' >numbers
    count 9 | awk 'BEGIN { print "text;label" } { print "it is;" ($1 % 2 ? "good" : "bad") }' >familiar
    sed '1s/.*/review;mood/' familiar >moods.csv
    local file
    for file in numbers familiar moods.csv; do
        warns --csv --split 2 $file
        quiet --split 2 --csv $file
        quiet --split 2 --header=0 $file
        quiet -k 2 $file
        sed 1d $file >bare.csv
        quiet --split 2 bare.csv
    done
    warns --csv --split 2 -d ';' -g 2 < <(sed '$s/$/\ntext;label/; s/label/good/; 1s/.*/id;label/' familiar)
    printf 'started\n10:00:00,123 up\n10:00:01,456 down\n' >log
    quiet --split 2 log
}

@test "FASTQ with wrapped reads is said not to be four lines a record" {
    four() { count "$1" | awk '{ print "@r" $1 "\nACGTACGT\n+\n@IIIIIII" }'; }
    wrapped() { count "$1" | awk '{ print "@r" $1 "\nACGTACGT\nACGT\n+\n@IIIIIII\nIIII" }'; }
    wrapped 4 >f
    warns 'not four lines' -L 4 -k 1 f
    { four 9 && wrapped 2; } >f
    warns 'line 37: ' -L 4 -k 50% f
    { four 40000 && wrapped 40000; } >f
    warns 'not four lines' -L 4 -k 1 f
    four 40000 >f
    quiet -L 8 -k 1 f
    printf '@ann\nhello\nthere\nall\n' >f
    quiet -L 4 -k 1 f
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

@test "many empty values of -c are counted" {
    count 1000 | awk 'BEGIN { print "user,n" } { print ($1 % 5 < 2 ? $1 % 2 ? "\"\"" : "" : "u" $1) "," $1 }' >f
    warns '400 of 1000 records have an empty value' --csv -c user --split 2 f
    warns '400 of 1000' --csv -c user -p 0.5 f
    quiet --csv -c user,n -p 0.5 f
    quiet --csv -g user -k 1 f
    count 1000 | awk '{ print "id=" ($1 > 3 ? $1 : "") }' >f
    quiet -c id -k 1 f
}

@test "a group in which no cluster starts is named" {
    printf '%s %s\n' a start b start a error b start c idle >f
    warns "group 'error'" -c 1 -g 2 -k 1 -x f
    warns "group 'error'" -c 1 -g 2 -k 100% f
    warns "group 'error'" -c 1 -g 2 -k 1 --window 5 f f
    warns "group 'error'" -c 1 -g 2 --split 2 f
    echo d error >>f
    quiet -c 1 -g 2 -k 1 f
}

@test "--stands-for says how many records had no chance" {
    printf '%s %s %s\n' a 0 p a 0 p a 1 q a 2 r b 3 s b 3 s >f
    local design
    for design in '' -r --proportional '-g 1'; do
        # shellcheck disable=SC2086 # a list of words
        warns 'no pick stands for the 2 of 6 records' -k 2 -w 2 --stands-for $design f
    done
    quiet -k 2 -w 2 f
    warns 'no pick stands for their 2 records' -k 20% -g 1 --stands-for f
    warns 'no pick stands for their 2 records' -k 30% -g 1 -c 3 --stands-for f
}

@test "a position that is also the name of another column says how to name that one" {
    printf 'item,1,2,3\na,1,0,0\nb,0,1,0\n' >f
    warns "write '\"2\"' for that column" --csv -k 9 -w 2 f
    wrote 'item,1,2,3\na,1,0,0\n'
    gives 'item,1,2,3\nb,0,1,0\n' --csv -k 9 -w '"2"' f
    gives 'item,1,2,3\na,1,0,0\n' --csv -k 9 -w 02 f
    turns '1,2\n0,1\n' '1,2\n0,1\n' --csv -k 9 -w 2
}
