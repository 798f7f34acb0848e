# --keep, and the regular expressions that it shares with --start.

load helpers

@test "--keep adds every match to what would be picked without them" {
    local design
    json 400 >f
    grep -v ERROR f >others
    for design in '-k 10' '-k 10%' '-k 7 -r' '-p 0.1' '--every 9' '-k 2 -g level' '-k 10% -g level' \
        '-k 3 -c trace' '-p 0.2 -c trace' '-k 9 -w n' '-k 9 -w n --proportional' \
        '-k 9 -g level --proportional' '--every 9 --kinds' '-k 5 --method floyd'; do
        takes_turn 3 || continue
        echo "$design"
        # shellcheck disable=SC2086
        { deal -s 1 $design others && grep ERROR f; } | sort -t : -k 2n >expected
        # shellcheck disable=SC2086
        deal -s 1 $design --keep ERROR -I f | cmp - expected
        # shellcheck disable=SC2086
        deal -s 1 $design --keep ERROR < <(cat f) | sort -t : -k 2n | cmp - expected
    done
}

@test "--keep looks at every line of a record, and not at the header" {
    messages 400 >f
    is "$(deal -k 0 --start ^2026 --keep '^  at frame two$' f | lines)" 4
    turns 'E,v\nE,1\nx,2\n' 'stands_for,E,v\n1,E,1\n' --csv -k 0 --keep E --stands-for
    turns 'E\nE\n' 'E\nE\n' -k 5 --keep E
    turns 'a\r\nE\r\n' 'E\r\n' -p 0 --keep 'E$'
    refuses --keep -k 1 --keep '('
}

@test "a kept first line does not choose the separator" {
    turns 'ERROR at start\na b\tx\na c\tx\n' '1\tERROR at start\n2\ta c\tx\n' -k 1 -g 2 --keep ERROR -I --stands-for -s 2
}

@test "--keep may be given several times, and keeps what any of them matches" {
    turns 'ERROR a\nINFO b\nWARN c\n' 'ERROR a\nWARN c\n' -p 0 --keep ERROR --keep WARN --keep ERROR
    turns 'aa\nx)\nd\n' 'x)\nd\n' -p 0 --keep '(d)' --keep 'x)'
    printf 'a\nb\nc\n' >f
    is "$(deal -k 0 --keep a --keep b --shard x f | deal --merge | sort | paste -s -d ' ' -)" 'a b'
    # shellcheck disable=SC2046 # a list of words
    refuses 'at most 256 times' -p 0 $(count 257 | sed 's/^/--keep /')
}

# fuzz/pattern.c compares patterns with the C library's.
@test "a list of 2,000 alternatives works on threads" {
    local list
    list=$(count 102000 | sed 1,100000d | paste -s -d '|' -)
    count 400000 >f
    deal -j 2 -p 0 --keep "^($list)\$" -o kept f
    count 102000 | sed 1,100000d | cmp - kept
    is "$(deal -j 3 -k 1M -N --start "^($list)\$" f | grep -c $'\t')" 2001
    deal -j 2 -p 0 --keep "$list" f | cmp - kept
    is "$(listing .)" 'f kept'
}

@test "a pattern past the limits is refused before anything is read" {
    refuses 'the limit is 250000 characters' -p 0 --keep '(a{1000}){1000}'
    refuses 'the limit is 250000 characters' --start '((a{99}){99}){99}|b'
    refuses 'is 32767' -p 0 --keep 'a{99999999999999999999}'
    refuses 'nested 1000 deep' -p 0 --keep "$(count 30000 | tr -dc '\n' | tr '\n' '(')"
    turns 'aaaa\nb\n' 'b\n' -p 0 --keep 'a{30000}|b'
}

@test "a pattern that is not valid is refused, with the cause" {
    refuses 'is not closed' -p 0 --keep '(a|b'
    refuses 'nothing to repeat' -p 0 --keep '*.log'
    refuses 'braces must hold a count' -p 0 --keep 'a{"'
    refuses 'braces must hold a count' -p 0 --keep 'a{3,2}'
    refuses 'brackets' -p 0 --keep '[z-a]'
    refuses 'ends with a backslash' -p 0 --keep "a\\"
    refuses 'is empty' -p 0 --keep a --keep ''
}

@test "patterns that have a million states under a leading .* run in little memory" {
    needs_full
    needs_address_limit
    local pattern
    deal -s 1 -r -k 1M -e A C G T | tr -d '\n' | fold -w 5000 >reads
    for pattern in 'A[ACGT]{20}GG.*TTTTTTTT' '[AC]+.{20}GGGGGGGGG' '^[ACGT]*A[ACGT]{20}GG$'; do
        (ulimit -v 40000 && deal -j 1 -p 0 --keep "$pattern" reads) >kept
        [ "$(lines <kept)" -gt 0 ] && [ "$(lines <kept)" -lt 200 ]
    done
    awk 'substr($0, length($0) - 22, 1) == "A" && /GG$/' reads | cmp - kept
}

# deal refuses them where the C library has none. CI's has them, so there a refusal is a failure.
needs_back_references() {
    deal -p 0 --keep '(a)\1' </dev/null 2>"$ERR" && return
    refuses back-reference -p 0 --keep '(a)\1'
    [ -z "${DEAL_TEST_ALL-}" ] || return 1
    skip 'the C library has no back-references'
}

@test "each --keep numbers its own back-references, and a large pattern may have none" {
    needs_back_references
    turns 'aa\nab\ncc\nx)\nd\n' 'aa\ncc\nx)\n' -p 0 --keep '(a)\1' --keep 'x)' --keep '(c)\1'
    refuses 'with a back-reference' -p 0 --keep '(a{3000})\1'
}

@test "a back-reference works at any -j" {
    needs_back_references
    count 300000 >f
    is "$(deal -j 4 -p 0 --keep '^(...)\1$' f | lines)" 200
}

@test "a pattern from another dialect is refused, with what to write" {
    refuses '[0-9]' -k 1 --start '^\d'
    refuses '[0-9]' -k 1 --keep 'status=5\d\d'
    refuses --keep -k 1 --keep '(?i)error'
    turns 'a\\d\nb\n' 'a\\d\n' -k 0 --keep '\\d'
}
