# shellcheck shell=bash
# Loaded by the tests of --digest.

# rows: each row of the last digest, as its count and its example.
rows() {
    sed -En 's/^ *([0-9]+)  [^ ]+  /\1 /p' "$OUT"
}

# counts: those of the last digest's rows, in order.
counts() {
    rows | cut -d ' ' -f 1 | paste -s -d ' ' -
}

# accounted: the records in the last digest's rows, and those that it says it left out.
accounted() {
    awk '/^# left out/ { sum += $(NF - 1) } /^ *[0-9]/ { sum += $1 } END { print sum }' "$OUT"
}

# digest LINE...: makes a digest of those lines.
digest() {
    printf '%s\n' "$@" >f
    quiet --digest -s 1 f
}

# shows TEXT...: the last digest has each of them.
shows() {
    local text
    for text; do
        grep -qF -- "$text" "$OUT" || { echo "'$text' is not in: $(cat "$OUT")" && return 1; }
    done
}

lacks() {
    is "$(grep -cF -- "$1" "$OUT")" 0
}

# repeat N LINE: that line, N times.
repeat() {
    LINE=$2 awk -v n="$1" 'BEGIN { while (n-- > 0) print ENVIRON["LINE"] }'
}

# log_in LAYOUT SEED [FORM]: a log from logs/layouts.awk.
log_in() {
    awk -v layout="$1" -v seed="$2" -v form="${3-}" -f "$TOP/tests/logs/layouts.awk"
}

# words N TEMPLATE: N lines, with another word of six letters for each % in the template.
words() {
    awk -v n="$1" -v template="$2" 'BEGIN {
        pieces = split(template, piece, "%")
        for (state = 1; n-- > 0;) {
            for (i = 1; i < pieces; i++) {
                printf "%s", piece[i]
                for (letter = 0; letter < 6; letter++) {
                    state = state * 48271 % 2147483647
                    printf "%s", substr("ghjkmpqvwxzKQX7", 1 + state % 15, 1)
                }
            }
            print piece[pieces]
        }
    }'
}
