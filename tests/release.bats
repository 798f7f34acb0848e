# A script written against 1.0.0 keeps working.

load helpers

@test "a grid of options on large inputs gives the bytes and the errors that 1.0.0 gave" {
    needs gzip iconv
    sh "$TOP/tests/release.sh" deal | diff "$TOP/tests/fixtures/release.txt" -
}
