# Headers, CSV and records of several lines.

load helpers

@test "a header is written once, first, and never sampled" {
    turns 'h\n1\n' 'h\n1\n' -H -k 5
    turns 'h\n1\n' 'h\n' -H -k 0
    turns 'h' 'h\n' -H -k 5
    turns 'h\ni\n1\n' 'h\ni\n1\t1\n' --header=2 -N
    turns '' '' -H
    printf 'h\n1\n' >a
    printf '\357\273\277h\r\n2\r\n' >b
    : >empty
    gives 'h\n1\n2\r\n' -H -I -k 2 -n 2 empty a empty b
}

@test "headers that differ are an error that names both files" {
    printf 'id\n1\n' >a
    printf 'ID\n2\n' >b
    fails "b: its header differs from that of a: 'ID\\n', not 'id\\n'" -H a b
}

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

@test "a header longer than the look-ahead is read whole" {
    { count 70000 | paste -s -d ';' - && printf '1;"a\nb"\n'; } >f
    deal --csv -k 1 -n 1 f | cmp - f
}

@test "-L groups lines, and refuses an incomplete record" {
    turns 'a\nb\nc\nd' '1\ta\nb\n2\tc\nd\n' -L 2 -N -I
    count 7 >f
    fails 'f: line 5: the last record is incomplete' -L 4 f
    fails 'f: line 5: the last record is incomplete' -L 4 -k 0 f
}

@test "--start begins a record at each match, and at the top of each file" {
    turns 'intro\n>a\nxx\n>b\n>c\nyy' '1\tintro\n2\t>a\nxx\n3\t>b\n4\t>c\nyy\n' --start '^>' -N -I
    turns 'go\r\n1\r\ngo\r\n' '1\tgo\r\n1\r\n2\tgo\r\n' --start '^go$' -N -I
    printf '>a\n' >a
    printf 'x\n' >b
    gives '1\t>a\n2\tx\n' --start '^>' -N -I a b
    refuses 'not an extended regular expression' --start '('
}

@test "a seed picks the same positions in every format, by every method" {
    count 3000 >plain
    awk 'BEGIN { print "n,t" } { print $1 ",\"x\nx\"" }' plain >csv
    awk '{ print; print "x" }' plain >pairs
    tr '\n' '\0' <plain >nuls
    local method
    for method in z r pikk d a s floyd; do
        takes_turn 3 || continue
        set -- -s 4 -k 9 --method $method
        deal "$@" plain >expected
        deal "$@" --csv csv | grep -o '^[0-9][0-9]*' | cmp - expected
        deal "$@" -L 2 pairs | grep -v x | cmp - expected
        deal "$@" --start '^[0-9]' pairs | grep -v x | cmp - expected
        deal "$@" -z nuls | tr '\0' '\n' | cmp - expected
    done
}
