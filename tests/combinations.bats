# Properties that must hold where features meet. The cases are drawn with a fixed seed.

load helpers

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
    head -n "$(lines <header)" lines | cmp - header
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

@test "a correct -n never changes the size of a sample" {
    local seed design total
    for seed in 1 2 3; do
        deal -s $seed -r -k $((seed * 13)) -e '' '' '1 a' '0 a' '2 b' '3 c' >f
        total=$(lines <f)
        for design in '-k 5' '-k 50%' '-k 150% -r' '-k 50% -w 1' '-k 30% -w 1 -r' '-k 50% -w 1 --proportional' \
            '-k 50% -g 2' '-k 50% -g 2 --proportional' '-k 50% -w 1 -g 2' '-k 60% -c 2' '-k 50% --kinds' \
            '--split 3 -g 2'; do
            takes_turn 8 || continue
            echo "$seed $design"
            # shellcheck disable=SC2086 # a list of words
            set -- -s 1 $design
            is "$(deal "$@" -n "$total" < <(cat f) | lines)" "$(deal "$@" f | lines)"
        done
    done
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
