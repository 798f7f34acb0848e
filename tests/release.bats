# A script written against an earlier release keeps working.

load helpers

@test "a grid of options on large inputs gives the bytes and the errors that 1.0.0 gave" {
    needs gzip iconv
    sh "$TOP/tests/release.sh" deal | diff "$TOP/tests/fixtures/release.txt" -
}

@test "a grid of the options that came with 1.1.0 gives the bytes and the statuses that it gave" {
    needs gzip
    sh "$TOP/tests/release.sh" -r 1.1 deal | diff "$TOP/tests/fixtures/release-1.1.txt" -
}
