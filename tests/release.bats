# A script written against an earlier release keeps working.

load helpers

# as_before RELEASE FIXTURE: the whole grid in full, and otherwise every 17th case.
as_before() {
    local every=17
    if in_full; then every=1; fi
    awk -v every=$every 'NR % every == 0' "$TOP/tests/fixtures/$2" >expected
    sh "$TOP/tests/release.sh" -r "$1" -e $every deal | diff expected -
}

@test "a grid of options on large inputs gives the bytes and the errors that 1.0.0 gave" {
    needs gzip iconv
    as_before 1.0 release.txt
}

@test "a grid of the options that came with 1.1.0 gives the bytes and the statuses that it gave" {
    needs gzip
    as_before 1.1 release-1.1.txt
}
