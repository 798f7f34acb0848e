# --header=PREFIX on logs whose header comes again, or that end with a line of their own.

load helpers

# iis DATE ROW...
iis() {
    printf '#Software: IIS 10.0\r\n#Version: 1.0\r\n#Date: %s 00:00:00\r\n#Fields: date s-ip sc-status\r\n' "$1"
    printf '%s\r\n' "${@:2}"
}

zeek() {
    printf '#separator \\x09\n#path\tconn\n#open\t%s\n#fields\tts\tproto\n#types\ttime\tenum\n' "$1"
    printf '%s\t%s\n' "${@:2}" '#close' "$1"
}

@test "the block that IIS repeats is no record, but a row that starts with # is" {
    { iis 2026-01-01 '1 a 200' '#2 a 500' && iis 2026-01-02 '3 b 200' '#Remark: restarted'; } >f
    iis 2026-01-01 '1 a 200' '#2 a 500' '3 b 200' >expected
    ends 0 deal --header='#' -k 9 -n 3 -I f
    cmp expected "$OUT"
    ends 0 deal --header='#' -k 9 -g sc-status -I < <(cat f)
    cmp expected "$OUT"
    said_nothing
    deal --header='#' --seek -k 3 -I f | cmp - expected
}

@test "Zeek's #close is no record, and files may differ in all but their fields" {
    zeek monday 1 tcp 2 udp >a
    zeek tuesday 3 tcp >b
    zeek monday 1 tcp 2 udp 3 tcp | sed '$d' >expected
    ends 0 deal --header='#' -k 9 -g proto -I a b
    cmp expected "$OUT"
    said_nothing
    cat a b | deal --header='#' -I | cmp - expected
}

@test "fields that change are an error" {
    { iis 2026-01-01 '1 a 200' && iis 2026-01-02 '2 200' | sed 's/ s-ip//'; } >f
    fails 'f: line 9: the fields change here' --header='#' -k 1 f
    zeek monday 1 tcp >a
    zeek monday 1 tcp | sed 's/proto/port/' >b
    fails 'b: its header differs' --header='#' -k 1 a b
    fails 'line 11: the fields change' --header='#' -k 1 < <(cat a b)
}

@test "a header that comes again shifts no pick, wherever the blocks end" {
    local design
    count 150000 | awk 'BEGIN { print "##note\n#n\tg" } { print $1 "\t" $1 % 3 }' >clean
    awk '{ print } NR % 9973 == 0 { print "##note\n#n\tg" }' clean >f
    for design in '-k 9' '-k 40000' '-p 0.001' '-k 2 -g g' '--split 3'; do
        takes_turn 3 || continue
        # shellcheck disable=SC2086 # a list of words
        set -- -s 1 -N --header='#' $design
        deal "$@" -j 3 f | cmp - <(deal "$@" clean)
    done
}
