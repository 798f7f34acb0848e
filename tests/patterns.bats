# The regular expressions of --keep and --start. fuzz/pattern.c compares them with the C library's.

load helpers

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
    refuses 'with a back-reference' -p 0 --keep '(a{3000})\1'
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
    needs_no_sanitizer
    local pattern
    deal -s 1 -r -k 1M -e A C G T | tr -d '\n' | fold -w 5000 >reads
    for pattern in 'A[ACGT]{20}GG.*TTTTTTTT' '[AC]+.{20}GGGGGGGGG' '^[ACGT]*A[ACGT]{20}GG$'; do
        (ulimit -v 40000 && deal -j 1 -p 0 --keep "$pattern" reads) >kept
        [ "$(lines <kept)" -gt 0 ] && [ "$(lines <kept)" -lt 200 ]
    done
    awk 'substr($0, length - 22, 1) == "A" && /GG$/' reads | cmp - kept
}

@test "--keep may be given several times, and keeps what any of them matches" {
    turns 'ERROR a\nINFO b\nWARN c\n' 'ERROR a\nWARN c\n' -p 0 --keep ERROR --keep WARN --keep ERROR
    turns 'aa\nab\ncc\nx)\nd\n' 'aa\ncc\nx)\n' -p 0 --keep '(a)\1' --keep 'x)' --keep '(c)\1'
    printf 'a\nb\nc\n' >f
    is "$(deal -k 0 --keep a --keep b --shard x f | deal --merge | sort | paste -s -d ' ' -)" 'a b'
    # shellcheck disable=SC2046 # a list of words
    refuses 'at most 256 times' -p 0 $(count 257 | sed 's/^/--keep /')
}

@test "a back-reference works at any -j" {
    count 300000 >f
    is "$(deal -j 4 -p 0 --keep '^(...)\1$' f | lines)" 200
}
