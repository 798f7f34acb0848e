# -L and --start, which make one record of several lines.

load helpers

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

@test "a --start that never matches brings a warning" {
    count 10 >f
    warns --start -k 1 --start ^Q f
    cmp f "$OUT"
    warns --start -k 50% --start ^Q < <(cat f)
    quiet -k 1 --start '^1$' f
    quiet -k 1 --start ^7 f
    quiet -k 1 --start ^Q /dev/null
    quiet -k 1 --keep ^Q f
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
