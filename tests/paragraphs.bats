# --paragraphs, where blank lines separate the records. unit/pipeline.c tests the edges of blocks.

load helpers

@test "each paragraph is written with one blank line, in its own line ends" {
    turns '\n\na\nb\n\n\n\nc\n \t\nd' '1\ta\nb\n\n2\tc\n\n3\td\n\n' --paragraphs -I -N
    turns 'a\r\n\r\nb\n\r\nc\r\n' 'a\r\n\r\nb\n\nc\r\n\r\n' --paragraphs -I
    turns 'a\r\rb\r' 'a\r\rb\r\r' --paragraphs -I
    turns '\n \n' '' --paragraphs
    turns '\377\376a\0\n\0\n\0b\0' 'a\n\nb\n\n' --paragraphs -I
}

@test "a file's last paragraph is not joined to the next file's first" {
    printf 'h\n\na\n' >one
    printf 'h\n\nb' >two
    gives 'h\n\na\n\nb\n\n' --paragraphs -H -n 2 -k 2 -I one two
}

@test "fields are in the first line, --keep sees all lines, and field 0 is the whole paragraph" {
    printf 'x 1\ny\n\nx 2\nz\n\nx 1\ny\n \nx 1\nw\n' >f
    is "$(deal --paragraphs -k 1 -g 2 f | grep -c x)" 2
    gives 'x 2\nz\n\n' --paragraphs -k 0 --keep ^z f
    is "$(deal --paragraphs -k 1 -g 0 f | grep -c x)" 3
    deal --paragraphs -k 9 --shard a f | deal --merge | sort | cmp - <(deal --paragraphs f | sort)
}

@test "--start with a blank line names --paragraphs" {
    warns --paragraphs --start '^$' <<<$'a\n\nb'
    quiet --start '^(a|$)' <<<$'a\n\nb'
}

@test "a long paragraph that is not wanted may end anywhere near the edge of a block" {
    local first
    # With a first line of 57 digits, the long paragraph's last line ends at 1280 KiB.
    for first in 55 56 57 58; do
        awk -v first=$first 'BEGIN {
            printf "a\n\nb\n\n%0" first "d\n", 0
            for (i = 1; i < 20480; i++) printf "%063d\n", i
            for (i = 1; i <= 50; i++) print "\nz"
        }' >f
        quiet --paragraphs -k 1 -s 1 -N f
        deal --paragraphs -k 1 -s 1 -N --rest /dev/null f | cmp - "$OUT"
    done
}

@test "--keep does not see the blank line after a paragraph" {
    printf 'a\n\nb\r\n\r\nc\n' >f
    gives '' --paragraphs --keep '^$' -k 0 f
    gives 'b\r\n\r\n' --paragraphs --keep '^b$' -k 0 f
}
