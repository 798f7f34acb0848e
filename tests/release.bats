# A script written against an earlier release keeps working.

load helpers

# as_before RELEASE FIXTURE
as_before() {
    sh "$TOP/tests/release.sh" -r "$1" deal | diff "$TOP/tests/fixtures/$2" -
}

@test "a grid of options on large inputs gives the bytes and the errors that 1.0.0 gave" {
    needs gzip iconv
    needs_full
    as_before 1.0 release.txt
}

@test "a grid of the options that came with 1.1.0 gives the bytes and the statuses that it gave" {
    needs_full
    needs gzip
    as_before 1.1 release-1.1.txt
}

@test "a grid of the options that came with 1.2.0 gives the bytes and the statuses that it gave" {
    needs_full
    needs gzip
    as_before 1.2 release-1.2.txt
}
