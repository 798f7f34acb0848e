# How -g, -c and -w find a field, by position or by name.

load helpers

groups_in() {
    printf '%b' "$1" | deal -k 1 -v "${@:2}" 2>&1 >/dev/null | sed -n 's/^sampled: //p'
}

@test "values are compared unquoted and trimmed" {
    is "$(groups_in 'n,g\n1,a\n2,"a"\n3, a \n4,a\r\n5," a"\n6,A\n' --csv -g g)" 2
    is "$(groups_in 'g\n"a""b"\na"b\n' --csv -g g)" 1
    is "$(groups_in 'g\n"a""b"\nc\n"d"""\n"a""e"\nd"\n"a""b"\n' --csv -g g)" 4
    is "$(groups_in 'ab\tc\na\tbc\na\0\tb\na\t\0b\nab\tc\n' -g 1,2)" 4
}

@test "the separator is a tab if the first record has one, else runs of blanks" {
    is "$(groups_in 'a b\tx\na c\tx\n' -g 2)" 1
    is "$(groups_in '  a   x\nb\tx y\n' -g 2)" 1
    is "$(groups_in 'a::x\nb::y\n' -g 2 -d :)" 1
    is "$(groups_in 'a b\tx\nb b\ty\n' -g 2 -d tab)" 2
    is "$(groups_in '>1 x\nA\n>2 x\nC\n' -g 2 --start '^>')" 1
}

@test "a table whose separator was not recognised brings a warning" {
    ends 0 deal -g 1 -k 1 < <(printf 'a,1\na,2\n')
    said 'warning: field 1 is the whole line' --csv
}

@test "names match exactly, else loosely where that is unambiguous" {
    is "$(groups_in 'id,ID\n1,x\n2,x\n' --csv -g ID)" 1
    is "$(groups_in 'n, Big City \n1,x\n2,x\n' --csv -g 'big city')" 1
    is "$(groups_in 'n,"a,b"\n1,x\n2,x\n' --csv -g a,b)" 1
    is "$(groups_in 'n,2026\n1,x\n2,x\n' --csv -g 2026)" 1
    fails "more than one field is named 'Id'" --csv -k 1 -g Id < <(printf 'id,ID\n')
    fails "no field is named 'town'; the header has 'id', 'city'" --csv -k 1 -g town < <(printf 'id,city\n')
    fails 'try --csv or -d ,' -H -k 1 -g city < <(printf 'id,city\n1,x\n')
    fails "'...'" --csv -k 1 -g x < <(count 2000 | paste -s -d , -)
    ends 2 deal -k 1 -g city < <(printf 'id,city\n1,x\n')
    said 'need a header'
    refuses 'not a field' -k 1 -g ''
    refuses 'not a field' -k 1 -g 1,
    refuses 'one field' -w 1,2
}

@test "a name with a comma matches loosely too, alone or in a list" {
    local name
    for name in 'City, State' 'City, State ' 'city, state' 'City, State:1' 'k,City, State' 'city, state,k'; do
        is "$(groups_in 'n,"City, State ",k\n1,x,a\n2,x,a\n3,y,a\n' --csv -g "$name")" 2
    done
    is "$(groups_in 'a,b,"A,B"\n1,1,x\n1,2,x\n' --csv -g a,b)" 2
}

@test "records that lack a column are one group, a cluster each, or weigh nothing" {
    printf 'a b INFO 1\n\tat y\n\tat z\n' >f
    warns "2 records lack the field '3' (one group)" -k 9 -g 3 --stands-for -I f
    is "$(lines <"$OUT")" 3
    is "$(deal -k 1 -g 3 f | lines)" 2
    warns 'a cluster each' -k 3 -x -c 3 f
    warns 'weight 0' -w 4 f
    wrote 'a b INFO 1\n'
    warns "1 record lacks the field 'b'" --csv -k 1 -g b -I < <(printf 'a,b\n1\n2,x\n')
    wrote 'a,b\n1\n2,x\n'
    quiet --split 2 -g 2 < <(printf 'a x\n\n')
}

@test "a column that no record has is an error with the first line that lacks it" {
    fails 'line 2: there is no field 3' -k 1 -g 3 < <(printf '\na x\nb y\n')
    fails 'line 2: there is no field b' --csv -w b < <(printf 'a,b\n1\n3\n')
    fails 'line 1: there is no field 2' -k 1 -c 2 --start '^>' < <(printf '>a\n1 2\n>b\n2 3\n')
    fails 'there is no field 99999999999999999999' -w 99999999999999999999 <<<1
    fails 'operands: line 1: there is no field 2' -e -w 2 a b
    ends 1 deal -p 0.5 -c 2 < <(count 2000)
    said "none of the first 1000 records has the field '2'" 'line 1: there is no field 2'
}

@test "FIELD:N is the first N bytes, unless a field has that very name" {
    messages 80 >f
    is "$(deal -k 1 -g 1:13 --stands-for f | column 1)" '20 20 20 20'
    is "$(sed 's/^/ts=/' f | deal -k 1 -c ts:13 | lines)" 20
    is "$(printf 'a,b\nxy,1\nxz,2\nx,3\n' | deal --csv -k 1 -g a:1 | lines)" 2
    is "$(printf 'a,a:1\nxy,1\nxz,2\n' | deal --csv -k 1 -g a:1 | lines)" 3
    is "$(printf '{"a":"xy","a:1":1}\n{"a":"xz","a:1":2}\n' | deal -k 1 -g a:1 | lines)" 2
}

@test "a position that is also the name of another column says how to name that one" {
    printf 'item,1,2,3\na,1,0,0\nb,0,1,0\n' >f
    warns "write '\"2\"' for that column" --csv -k 9 -w 2 f
    wrote 'item,1,2,3\na,1,0,0\n'
    gives 'item,1,2,3\nb,0,1,0\n' --csv -k 9 -w '"2"' f
    gives 'item,1,2,3\na,1,0,0\n' --csv -k 9 -w 02 f
    turns '1,2\n0,1\n' '1,2\n0,1\n' --csv -k 9 -w 2
}

@test "names in a comment are settled by the first record, however many kept ones come before" {
    { printf '#a,b x\ta\tb\n' && count 50000 | sed 's/.*/ERR/' && printf '1\t2\t3\n4\t2\t3\n'; } >list
    is "$(deal -j 1 --header='#' -g a,b -k 1 --keep ERR list | lines)" 50002
    { printf '#first name\tx\n' && count 99999 | sed 's/.*/ERR/' && printf 'a\t1\n'; } >spaced
    is "$(deal --header='#' -g 'first name' -k 1 --keep ERR spaced | lines)" 100001
}

@test "blank lines before the first record are passed over in every block and pass" {
    { count 300000 | tr -d 0-9 && printf 'a\t1\n'; } >late
    gives 'a\t1\n' -g 1 -k 9 late
    gives 'a\t1\n' -g 1 -k 100% late
    gives 'a\t1\n' -g 1 -k 100% < <(cat late)
}

@test "fields of a long record take no room of their own" {
    needs_full
    needs_address_limit
    { printf '1 ' && first_bytes 60000000 /dev/zero | tr '\0' x && echo ' 1 2 3'; } >long
    (ulimit -v 300000 && deal -j 1 -k 1 -g 3,4,5 long) | cmp - long
}

@test "field 0 is the whole record, so duplicates stay on one side of a split" {
    { count 50 && count 50 | sed $'s/$/\r/'; } | sed 's/^/same /' >f
    is "$(deal -c 0 --split 2 f | tr -d '\r' | sort -u | lines)" 50
    is "$(deal -k 1 -g 0:6 f | lines)" 9
    is "$(printf '1,"a\nb"\n1,"a\nc"\n1,"a\nb"\n' | deal --csv --header=0 -k 1 -g 0 | grep -c ^1)" 2
    is "$(printf 'a\nb\na\nc\na\nb\n' | deal -L 2 -k 1 -g 0 | lines)" 4
    warns 'the column named 0 is field 2' --csv -k 1 -g 0 <<<$'id,0\n1,x'
}
