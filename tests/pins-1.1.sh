#!/bin/sh
# pins-1.1.sh COMMAND...: as pins.sh, for the options that came with 1.1.0.
# The result must equal fixtures/pins-1.1.txt on every platform, and in every release.
set -euf

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"
awk 'BEGIN { for (i = 1; i <= 90000; i++) printf "%d\t%d.%de%d\tg%d\tu%d\n", i, i % 7, i % 13, (i % 997 ? i % 3 - 1 : 4), i % 1009 % 3, i % 1009 }' >table
awk 'BEGIN { print "n;sum"; for (i = 1; i <= 900; i++) printf "%d;%d.%03d,%02d EUR\n", i, i % 5 + 1, i, i % 97 }' >money
{ printf '##about\n#n\tw\tg\tu\n' && cat table; } >headed
awk 'BEGIN {
    split("took 5 ms|user-7 left|GET /a/b \"Mozilla/5.0 (X11)\"|java.io.IOException in Dec|id deadbeef xYZabc|\344\270\255\346\226\207ok.|C:\\tmp\\x y", says, "|")
    for (i = 1; i <= 9000; i++) {
        if (i % 50 == 0) print i, "stray", says[i % 7 + 1]
        else if (i % 2) printf "%d ts=2026-12-%02dT09 level=l%d ms=%d trace=t%d %s\n", i, i % 9, i % 3, i % 11, i % 401, says[i % 7 + 1]
        else printf "%d {\"ts\":\"2026-12-%02dT09\",\"level\":\"l\\u003%d\",\"ms\":%d,\"trace\":\"t%d\",\"m\":{\"t\":\"a b%s\"}}\n", i, i % 9, i % 3, i % 11, i % 401, i % 3 ? " go" : ""
    }
}' >log

while read -r options; do
    # shellcheck disable=SC2086
    "$@" $options >sample 2>said </dev/null || { cat said >&2 && exit 1; }
    printf '%s\n   ' "$options"
    awk -F '[\t; ]' 'NR <= 6 { printf " %s", $1 }' sample
    printf ' (%s)\n' "$(cksum <sample | awk '{ print $1, $2 }')"
done <<'END'
-s 1 -k 2 -g level log
-s 1 -k 1 -g level,ts:10 log
-s 1 -k 5 -w ms log
-s 1 -p 0.02 -c trace log
-s 1 -k 9 -c trace log
-s 1 -k 1 --kinds --stands-for log
-s 1 -k 2 --kinds=m.t -g level log
-s 2 -k 2 --window 10k table
-s 2 -k 2 --window 10k -g 3 -w 2 table
-s 2 -k 1 --window 10k -c 4 table
-s 2 -k 4 --window 10k -g 3 --proportional table
-s 2 -k 3 --window 1M -i 1-1e7
-s 3 -k 5 --keep ^7777 table
-s 3 -k 5 --keep ^7777 -w 2 table
-s 3 -p 0.001 --keep ^7777 table
-s 3 --every 1000 -g 3 table
-s 4 -k 7 --stands-for table
-s 4 -k 70 -w 2 --stands-for table
-s 4 -k 70 -w 2 -r -g 3 --stands-for table
-s 4 -k 7 -c 4 --stands-for table
-s 5 --split 7 -N table
-s 5 --split a=80%,b=10%,c -I table
-s 5 --split a=33.3%,b=17,c -g 3 table
-s 5 --split 1000 -g 4 -I table
-s 5 --split a=80%,b -c 4 table
-s 5 --split 3 -c 4 -g 3 -I table
-s 5 --split 3 -i 1-52
-s 6 -k 2 -c 4 -g 3 table
-s 6 -k 1% -c 4 -g 3 table
-s 6 -k 10 -c 4 -g 3 --proportional table
-s 6 -k 1000 -g 4 --proportional table
-s 6 -k 1% -g 4 --proportional table
-s 6 -k 5 -w 2 --proportional table
-s 6 -k 2000 -w 2 --proportional --stands-for table
-s 6 -k 1% -w 2 -g 3 --proportional table
-s 7 -k 5 --csv -w sum money
-s 7 -k 5 --header=# -w w headed
-s 7 -k 1 --kinds --keep ^77 --stands-for --shard a log
END
