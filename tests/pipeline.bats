# Blocks, their edges, and threads. unit/pipeline.c has the property test.

load helpers

@test "tiny blocks on several threads give what a plain reader does" {
    "$DEAL_BUILD/build/unit" pipeline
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
    needs_no_sanitizer
    { printf '1 ' && head -c 60000000 /dev/zero | tr '\0' x && echo ' 1 2 3'; } >long
    (ulimit -v 300000 && deal -j 1 -k 1 -g 3,4,5 long) | cmp - long
}
