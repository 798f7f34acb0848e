#!/bin/sh
# pins-1.3.sh COMMAND...: as pins.sh, for the options and the corrections that came with 1.3.0.
# Of gzip output only the text is pinned, and of a digest only the keys of its JSON, since the
# compression and the grouping may improve.
# The result must equal fixtures/pins-1.3.txt on every platform, and in every release.
set -eu
export LC_ALL=C

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"
# Every eleventh row of `ragged` lacks the third column, and some others have it empty.
awk 'BEGIN { for (i = 1; i <= 30000; i++) printf "%d\t%d.%d\tg%d\tu%d\n", i, i % 7, i % 13, i % 3, i % 1009 }' >table
awk 'BEGIN { for (i = 1; i <= 900; i++) printf "%d\tx%s\n", i, i % 11 ? "\t" (i % 17 ? "u" i % 101 : "") : "" }' >ragged
awk 'BEGIN { for (i = 1; i <= 900; i++) print i * i % 211 }' >repeats
awk 'BEGIN { print "n,user"; for (i = 1; i <= 900; i++) printf "%d,%s\n", i, i % 2 ? "u" i % 101 : "\"u" i % 101 "\"" }' >rows
awk 'BEGIN {
    for (i = 1; i <= 900; i++) {
        reply = i % 9 ? ",{\"role\":\"r" i % 4 "\",\"text\":\"a]" i % 31 "\"}" : ""
        printf "{\"n\":%d,\"turns\":[{\"text\":\"q%d\"}%s],\"w\":[[],[0,%d]]}\n", i, i % 101, reply, i % 7
    }
}' >chats

# alternate FILE FIRST SECOND: adds 30 lines to the file, of which every third is SECOND.
alternate() {
    awk -v first="$2" -v second="$3" 'BEGIN { for (i = 1; i <= 30; i++) print i % 3 ? first : second }' >>"$1"
}

# Each of these files has two kinds, which differ only in an outcome or a level.
alternate exits 'web exited with code 0' 'web exited with code 137'
alternate opentelemetry '{"severityNumber":9,"body":"up"}' '{"severityNumber":17,"body":"up"}'
alternate redis '7:M 02 Jan 2026 10:00:00.123 * up' '7:M 02 Jan 2026 10:00:00.123 # up'
alternate okhttp '<-- 200 https://a/b' '<-- 500 https://a/b'
alternate cisco '%LINK-5-UP' '%LINK-3-UP'
alternate kmsg '6,1,2,-;up' '3,1,2,-;up'
alternate syslog '20 <14>' '20 <11>'
prefix='/var/log/devices/0123456789/0123456789/0123456789/logcat.txt:01-02 10:00:00.123 700 701'
alternate logcat "$prefix D Tag: up" "$prefix E Tag: up"
echo http_status,note >statuses
alternate statuses 200,up 500,up
echo log_level,note >levels
alternate levels 30,up 50,up

# attempt COMMAND...: runs it with its output in `sample`, and shows its messages only if it fails.
attempt() {
    "$@" >sample 2>said </dev/null || { cat said >&2 && exit 1; }
}

# summary: the first two fields of the first lines of `sample`, and a checksum of it all.
summary() {
    awk -F '[\t,]' 'NR <= 4 { printf " %s%s", $1, (NF > 1 && $2 ~ /^[0-9.]+$/ ? "/" $2 : "") }' sample
    printf ' (%s)\n' "$(cksum <sample | awk '{ print $1, $2 }')"
}

while read -r options; do
    # shellcheck disable=SC2086
    attempt "$@" $options
    printf '%s\n   ' "$options"
    summary
done <<'END'
-s 1 --stable --split train=80%,val=10%,test table
-s 1 --stable --split train=80%,val=10%,test -I table
-s 1 --stable --split 0.15%,rest,0%,33.33% -I table
-s 1 --stable --split 7 table
-s 1 --stable --split 7 -I -N table
-s 2 --stable --split a=15%,b -c 4 table
-s 2 --stable --split 5 -c 3,4:2 -I table
-s 2 --stable --split 5 -c user --csv -I rows
-s 2 --stable --split 5 -c 0 -I repeats
-s 2 --stable --split 5 -c 3 -I ragged
-s 2 --stable --split 5 -c 2,3 -I ragged
-s 2 --stable --split a=70%,b --stands-for table
-s 2 --stable --split 3 -c 4 -I --stands-for table
-s 3 -k 2 -g turns.1.role --stands-for chats
-s 3 -k 9 -w w.1.1 chats
-s 3 -p 0.1 -c turns.0.text chats
-s 3 --budget w.1.1=40 chats
-s 3 --stable --split 4 -c turns.1.text -I chats
-s 4 -k 1 --kinds -I -N --stands-for exits
-s 4 -k 1 --kinds -I -N --stands-for opentelemetry
-s 4 -k 1 --kinds -I -N --stands-for redis
-s 4 -k 1 --kinds -I -N --stands-for okhttp
-s 4 -k 1 --kinds -I -N --stands-for cisco
-s 4 -k 1 --kinds -I -N --stands-for kmsg
-s 4 -k 1 --kinds -I -N --stands-for syslog
-s 4 -k 1 --kinds -I -N --stands-for logcat
-s 4 -k 1 --kinds -I -N --stands-for --csv statuses
-s 4 -k 1 --kinds -I -N --stands-for --csv levels
-s 5 --budget 1=100 --shard a repeats
END

# The names of the files that are written, and their text. deal reads back those that it compressed.
while read -r options; do
    mkdir out
    # shellcheck disable=SC2086
    attempt "$@" $options
    printf '%s\n' "$options"
    for file in out/*; do
        printf '    %s' "$file"
        [ "$(od -A n -N 2 -t x1 "$file" | tr -d ' ')" != 1f8b ] || printf ', gzip'
        attempt "$@" -I "$file"
        printf :
        summary
    done
    rm -r out
done <<'END'
-s 6 --split 11 -o out/part-{0000} repeats
-s 6 --split 11 -o out/{0} repeats
-s 6 --split train=80%,test --csv -o out/{00}.csv rows
-s 7 -o out/all.gz table
-s 7 -k 0 -o out/empty.gz table
-s 7 -k 10% -o out/sample.gz --rest out/rest.gz table
-s 7 --stable --split 3 -c 4 -I -o out/{00}.gz table
END

# keys: the path of every key in `sample`, once, under "row" or, in an object with no count, "whole".
keys() {
    awk '{
        depth = 0
        key = /"count":/ ? "row" : "whole"
        for (rest = $0; match(rest, /"([^"\\]|\\.)*":?|[][{}]/); rest = substr(rest, RSTART + RLENGTH)) {
            token = substr(rest, RSTART, RLENGTH)
            if (token == "{" || token == "[") path[++depth] = key
            else if (token == "}" || token == "]") key = path[depth--]
            else if (token ~ /:$/) print key = path[depth] "." substr(token, 2, RLENGTH - 3)
        }
    }' sample | sort -u
}

# A later release may add keys, so only those with these names are listed.
names='count|severity|template|examples|text|file|line|first|last|time|bars|baseline|change'
names="$names|records|kinds|left_out|errors|from|to|cut_short|closed|baseline_records|unrelated"

alternate good '2026-01-02T10:00:00Z INFO served a page' '2026-01-02T10:00:01Z INFO the cache is warm'
alternate bad '2026-01-03T10:00:00Z INFO served a page' '2026-01-03T10:00:01Z ERROR disk full'
while read -r options; do
    # shellcheck disable=SC2086
    attempt "$@" $options
    printf '%s\n' "$options"
    keys | grep -E "^(row|whole)(\.($names))+\$" | sed 's/^/    /'
done <<'END'
-s 8 --digest --json bad
-s 8 --digest --json --baseline good bad
-s 8 --digest --json --window 20 bad
-s 8 --digest --json --window 20 --baseline good bad
END
