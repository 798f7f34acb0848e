# --digest, which reports each kind of message in a log with its count and an example.

load helpers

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

@test "a digest has exact counts, errors first, and each trace with its entry" {
    messages 1000 >f
    quiet --digest -s 1 f
    is "$(head -n 1 "$OUT")" '# 1000 records, 3 kinds; the bars show where in the input each occurs'
    grep -q '^# a record may have several lines, and starts with a date' "$OUT"
    is "$(counts)" '10 90 900'
    rows | grep -q '^10 .*ERROR disk .* (+1 line)$'
}

@test "the examples are those that --kinds picks, from a pipe or gzip and on any thread" {
    needs gzip
    messages 40000 >f
    quiet --digest -s 2 -N -k 2 -j 1 f
    is "$(sed -En 's/^[^:]* ([0-9]+): .*/\1/p' "$OUT" | column 1)" "$(deal -s 2 -N -k 2 --kinds --start ^2 f | grep 2026 | column 1)"
    gzip <f | deal --digest -s 2 -N -k 2 -j 3 | cmp - "$OUT"
}

@test "the bars show where a kind occurs, in ASCII outside a UTF-8 locale" {
    { count 48 | sed 's/$/ early/' && count 16 | sed 's/$/ late/'; } >f
    quiet --digest f
    grep -q '^48  @@@@@@@@@@@@\.\.\.\.  ' "$OUT"
    LC_ALL=en_US.UTF-8 deal --digest f | grep -q '^16  ············████  '
}

@test "words that take many values are folded, but never a level, a status or a failure" {
    { words 300 'INFO order % shipped to %' && words 70 'INFO order % failed to %' && words 80 'WARN order % shipped to %' &&
        words 40 'GET /a 200 for %' && words 50 'GET /a 503 for %'; } >f
    quiet --digest f
    is "$(counts)" '50 80 70 300 40'
}

@test "folding as the log is read gives exact counts, the same on any thread" {
    { words 30000 'user % signed in' && echo 'disk ERROR' && words 9000 'job % ran on %'; } >f
    quiet --digest -s 1 -j 1 f
    is "$(counts)" '1 30000 9000'
    deal --digest -s 1 -j 3 < <(cat f) | cmp - "$OUT"
}

@test "an example is a uniform pick from its folded kind" {
    needs_full
    # One word has half the lines. A pick among the words, or the first or last line, would be far off.
    { words 20 'user maria signed in' && words 40 'user % signed in' && words 20 'user maria signed in'; } >one
    for _ in $(count 400); do cat one; done | deal --digest -s 1 --window 80 | grep -c maria >hits
    [ "$(<hits)" -gt 160 ]
    [ "$(<hits)" -lt 240 ]
}

@test "with more kinds than can be held, errors still come in and the counts add up" {
    needs_full
    { words 60000 '% % % % %' && echo 'ERROR disk is full'; } >f
    quiet --digest f
    is "$(rows | head -n 1)" '1 ERROR disk is full'
    grep -q '^# left out: over ' "$OUT"
    is "$(accounted)" 60001
}

@test "an entry's row shows its exception, with or without times in the log" {
    python() { printf '%s\nTraceback (most recent call last):\n  File "a.py", line 1\n    run()\n%s\n' "$@"; }
    { python '10:00 INFO job' 'KeyError: id' && python '10:01 INFO job' 'app.Gone: x' && echo '10:02 INFO job'; } >f
    quiet --digest f
    is "$(counts)" '1 1 1'
    grep -q ' > KeyError: id (+3 lines)$' "$OUT"
    is "$(rows | tail -n 1)" '1 10:02 INFO job'
    sed 's/^10:0. //; s/INFO //' f >bare
    quiet --digest bare
    grep -q '^# 3 records, 3 kinds' "$OUT"
    grep -q ' > app.Gone: x (+3 lines)$' "$OUT"
}

@test "a log with no pattern is taken line by line, and --start overrules the search" {
    printf 'one thing\n  another\none thing\n' >f
    quiet --digest f
    is "$(counts)" '2 1'
    quiet --digest --start ^one f
    is "$(counts)" 2
}

@test "JSON and logfmt go by the message and the level, and show those first" {
    printf '{"by":"%s","level":%s,"msg":"took %s ms","res":{"status":%s}}\n' ann 30 5 200 bob 30 7 200 eve 50 9 200 ann 30 1 500 >f
    quiet --digest f
    is "$(counts)" '1 1 2'
    is "$(rows | head -n 1)" '1 50 took 9 ms  {"by":"eve","res":{"status":200}}'
    printf 'by=%s level=%s msg="gave up"\n' ann info bob info eve warn >f
    quiet --digest f
    is "$(rows | head -n 1)" '1 warn gave up  by=eve'
    is "$(counts)" '1 2'
    quiet --digest=by f
    is "$(counts)" '1 1 1'
}

@test "a table is digested by a column, and its header is no record" {
    printf 'by,note\nann,"took 5"\nbob,took 6\neve,left\n' >f
    quiet --digest=note --csv f
    is "$(counts)" '2 1'
}

@test "a budget drops routine kinds before errors, and says how many" {
    awk 'BEGIN { for (i = 1; i <= 60; i++) print "GET /a HTTP/1.1", (i <= 3 ? 499 + i : 200 + i), "and some words" }' >f
    quiet --digest --budget 500 f
    [ "$(wc -c <"$OUT")" -le 500 ]
    is "$(rows | head -n 3 | grep -c ' 50[012] ')" 3
    tail -n 1 "$OUT" | grep -q '^# left out: 5. kinds, 5. records$'
    is "$(accounted)" 60
    refuses 'need 200 bytes' --digest --budget 100
    refuses 'count from 1' --digest -k 5%
}

@test "-k shows as many examples as there is room for" {
    count 5000 | sed 's/^/10:00 INFO a /' >f
    quiet --digest -k 1000 f
    [ "$(wc -c <"$OUT")" -le 16384 ]
    [ "$(wc -c <"$OUT")" -gt 16300 ]
}

@test "short names of levels start entries, and a false success is a failure" {
    printf '%s[0001] x\n' INFO INFO PANI DEBU ERRO >f
    quiet --digest f
    is "$(rows | cut -c 1-6 | paste -s -d ' ' -)" '1 PANI 1 ERRO 2 INFO 1 DEBU'
    printf '{"msg":"req","success":%s}\n' true true false >f
    quiet --digest f
    rows | head -n 1 | grep -q '^1 .*false'
}

@test "half a state is not the state, and a blank line is not a line of data" {
    printf 'status %s lib:amd64\n' installed half-installed >f
    printf '\n10:00:00\n' >>f
    quiet --digest --start '^' f
    is "$(rows | lines)" 4
}

@test "a digest says when it has folded kinds only to fit" {
    local verb
    for verb in open close read write seek; do
        count 8 | awk -v verb=$verb '{ print $1, "a call to", verb, "took", $1, "ms"; print $1, "ERROR in", verb, "at", $1, "again and again" }'
    done >f
    quiet --digest f
    is "$(rows | lines)" 10
    is "$(grep -c 'to fit' "$OUT")" 0
    LC_ALL=C.UTF-8 quiet --digest --budget 800 f
    grep -q '^# to fit' "$OUT"
}

@test "a long prefix gives way to the message" {
    printf '10:00 ERROR [%s] disk is full now\n' "$(count 60 | tr '\n' /)" >f
    quiet --digest --budget 200 f
    is "$(rows)" '1 ... disk is full now [ERROR]'
}

@test "short messages are not folded into blank lines, and a row of many says so" {
    { echo && printf '%s 1\n' one two three four five six seven eight nine; } >f
    quiet --digest f
    is "$(rows | lines)" 10
    grep -q '(a blank line)$' "$OUT"
    count 999 | tr 0-9 g-p >f
    quiet --digest f
    rows | grep -q '^99. .* (and other short messages)$'
}

@test "entries are found in the logs of Laravel, Rails, Django and a French journal" {
    records() { printf '%s\n' "$@" "$@" | deal --digest | sed -n '1s/ records.*//p'; }
    is "$(records '[2026-01-02 10:00:00] local.ERROR: x' '[previous exception] [object] (PDOException)')" '# 2'
    is "$(records 'NoMethodError (x):' "app/a.rb:3:in \`show'")" '# 2'
    is "$(records '(0.1) SELECT 1' 'Internal Server Error: /pay' 'KeyError: 1')" '# 4'
    is "$(records 'janv. 05 17:37:32 h a: x' 'Subject: y')" '# 2'
}

@test "the level of a JSON record is found after many other keys" {
    local keys
    for keys in 100 300; do
        { json 5 | grep -v ERROR && echo "{$(count $keys | sed 's/.*/"k&":1,/' | tr -d '\n')\"level\":\"error\",\"msg\":\"x\"}"; } >f
        deal --digest f | grep -v '^#' | head -n 1 | grep -q '"k1"'
    done
}

@test "the smallest budget still shows an error" {
    printf '10:00 INFO up\n10:01 ERROR %s\njava.io.IOException: %s\n' "$(count 99 | tr '\n' ' ')" "$(count 99 | tr '\n' ' ')" >f
    LC_ALL=C.UTF-8 quiet --digest --budget 200 f
    [ "$(wc -c <"$OUT")" -le 200 ]
    grep -q '^1 .* 10:01 ERROR' "$OUT"
    is "$(accounted)" 2
}

@test "an example is clipped between characters, and still shows its status" {
    awk 'BEGIN { for (i = 0; i < 400; i++) path = path "\303\251"; print "GET /" path " HTTP/1.1 502" }' >f
    quiet --digest f
    grep -q $'\303\251\\.\\.\\. \\[502\\]$' "$OUT"
}

@test "a long example loses its prefix, but not the message after its level" {
    echo "10:00 $(count 70 | tr '\n' ' ')disk is full $(count 80 | tr '\n' ' ')" >f
    quiet --digest f
    rows | grep -q '^1 \.\.\. .* 70 disk is full'
    echo "10:00 app.ERROR: Class 7 $(count 70 | tr '\n' ' ')was not found $(count 80 | tr '\n' ' ')" >f
    # Many kinds make the rows narrow.
    words 300 '10:01 % % % % %' >>f
    quiet --digest f
    grep -q '  \.\.\. app.ERROR: Class 7' "$OUT"
}

@test "a level near the end of a long example is read within bounds" {
    # Only the builds with sanitizers can see a read past the end.
    { printf '%0150d.ERR: a b c\n' 1 && words 300 '10:01 % % % % %'; } >f
    quiet --digest f
    is "$(accounted)" 301
}

@test "control bytes and bad UTF-8 are escaped, and colours dropped" {
    printf '\033[31mERROR\033[0m \033]0;x\a \377\n' >f
    quiet --digest f
    is "$(rows)" '1 ERROR \x1b]0;x\x07 \xff'
    gives '# 0 records, 0 kinds\n' --digest /dev/null
}

@test "a digest fits the width of a terminal" {
    needs tmux
    needs_full
    messages 1000 | sed 's/$/ and many more words than a narrow terminal has room for/' >f
    local columns=60
    # A build that can ask the terminal must believe that, and not the variable.
    ! grep -q HAVE_WINDOW_SIZE "$DEAL_BUILD/config.mk" || columns=200
    tmux -S socket -f /dev/null new-session -d -x 60 -y 20 "COLUMNS=$columns "'deal --digest f; echo end; sleep 60' 3>&-
    ended() { tmux -S socket capture-pane -p >screen && grep -q ^end screen; }
    eventually ended
    tmux -S socket kill-server
    is "$(grep -c . screen)" 5
}

@test "each window of a live log gets a digest, with its last entry" {
    live --digest --window 50ms
    printf '10:00 INFO up\n10:01 ERROR down\n' >&8
    eventually grep -q 'ERROR down' "$OUT"
    printf '10:02 WARN slow\n' >&8
    eventually grep -q 'WARN slow' "$OUT"
    live_ends 0
    is "$(accounted)" 3
}
