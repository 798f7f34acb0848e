#!/bin/sh
# pins-1.2.sh COMMAND...: as pins.sh, for the options that came with 1.2.0. A digest is not pinned,
# since it may improve. The result must equal fixtures/pins-1.2.txt on every platform, and in every release.
set -euf

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"
awk 'BEGIN { for (i = 1; i <= 30000; i++) printf "%d\t%d.%d\tg%d\tu%d\t%s%d\n", i, i % 7, i % 13, i % 1009 % 3 * (i % 5 > 0), int(i * i / 9000) % 211, i % 9 ? "" : "-", i % 50 }' >table
awk 'BEGIN { for (i = 1; i <= 900; i++) printf "%d a\n%s\n%s", i % 40, i % 3 ? "b\n" : "", i % 7 ? "" : "\n" }' >stanzas
awk 'BEGIN { for (i = 1; i <= 900; i++) printf "%d app.%s: \"GET /%d HTTP/1.1\" %d 404\n", i, i % 4 ? "INFO" : "ERROR", i, 200 + i % 3 * 150 }' >log

while read -r options; do
    # shellcheck disable=SC2086
    "$@" $options >sample 2>said </dev/null || { cat said >&2 && exit 1; }
    printf '%s\n   ' "$options"
    awk -F '[\t ]' 'NR <= 6 { printf " %s", $1 }' sample
    printf ' (%s)\n' "$(cksum <sample | awk '{ print $1, $2 }')"
done <<'END'
-s 1 --budget 1KB table
-s 1 --budget 200K -H -I --stands-for table
-s 1 --budget 2=500 -g 3 --stands-for table
-s 1 --budget 5=900 --negative=abs -w 2 --stands-for table
-s 1 --budget 300 --window 7000 table
-s 1 --budget 2=50 -g 3 --shard a table
-s 2 --split 5 -c 4 --balance table
-s 2 --split 80%,10%,10% -c 4 -g 3 --balance -I table
-s 2 --split 3 -c 3,5:1 --balance -I table
-s 2 --split 80%,10%,10% -g 4,5 --balance table
-s 2 -k 500 -g 4,5 --proportional --balance table
-s 3 -k 9 -w 5 --negative=skip table
-s 3 -k 9 --paragraphs -N stanzas
-s 3 --split 3 -c 0 --paragraphs stanzas
-s 4 -k 2 --kinds --shard a log
END
