# -g, which samples within each group, and -c, which takes clusters whole.

load helpers

@test "a rare group is not swamped" {
    { yes red || :; } | head -n 50 >f
    echo blue >>f
    gives 'red\nred\nblue\n' -g 1 -k 2 -I f
    fails "only 1 records in group 'blue'" -g 1 -k 2 -x f
    gives 'red\nred\nblue\nblue\n' -g 1 -k 2 -r -I f
    ends 0 deal -g 1 -k 10% -I f
    wrote 'red\nred\nred\nred\nred\n'
    said 'none from 1 of the 2 groups' --proportional
    is "$(deal -g 1 -k 200% -r f | lines)" 102
}

@test "a million groups" {
    needs_full
    count 1000000 >f
    deal -g 1 -k 1 -I f f | sort -n | cmp - f
}

@test "a share that rounds away brings a warning with both totals" {
    count 80 | awk '{ print int(($1 - 1) / 4) }' >f
    warns --proportional -k 10% -g 1 f
    wrote ''
    said ' 0' ' 8'
    warns --proportional -k 13% -g 1 f
    said ' 20' ' 10'
    warns rounding -k 10% -g 1 -w 1 f
    quiet -k 50% -g 1 f
    quiet -k 0% -g 1 f
}

@test "a cluster is taken whole, and one seed picks the same keys from any file" {
    awk 'BEGIN { for (i = 0; i < 3000; i++) print i, "u" i % 100 }' >log
    awk 'BEGIN { print "user"; for (i = 99; i >= 0; i--) print "\"u" i "\"\r" }' >users
    local size
    for size in '-p 0.2' '-k 7' '-k 7%'; do
        # shellcheck disable=SC2086
        set -- -s 5 $size
        deal "$@" -c 2 log | cut -d ' ' -f 2 | sort | uniq -c | awk '$1 != 30 { exit 1 } { print $2 }' >keys
        deal "$@" --csv -c user users | sed 1d | tr -d '"\r' | sort | cmp - keys
    done
    is "$(lines <keys)" 7
    fails 'only 100 clusters' -c 2 -k 101 -x log
    deal -c 2 -p 1 log | cmp - log
}

@test "-c -p streams" {
    live -c 1 -p 1
    echo a >&8
    eventually wrote 'a\n'
    live_ends 0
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
