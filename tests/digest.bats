# --digest, which reports each kind of message in a log with its count and an example.

load helpers
load digest

@test "a digest has exact counts, errors first, and each trace with its entry" {
    messages 1000 >f
    quiet --digest -s 1 f
    grep -q '^# 1000 records, 3 kinds; from 2026.* to 2026.*; the bars go by position in the input$' "$OUT"
    is "$(counts)" '10 90 900'
    rows | grep -q '^10 .*ERROR disk .* (+1 line)$'
}

@test "the examples are those that --kinds picks, from a pipe or gzip and on any thread" {
    needs gzip
    messages 40000 >f
    quiet --digest -s 2 -N -k 2 -j 1 f
    sed -En 's/^[^:]* f:([0-9]+): .*/\1p/p' "$OUT" >script
    is "$(sed -n -f script f)" "$(deal -s 2 -I -k 2 --kinds --start ^2 f | grep 2026)"
    deal --digest -s 2 -N -k 2 -j 1 <f >expected
    gzip <f | deal --digest -s 2 -N -k 2 -j 3 | cmp - expected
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

@test "with more kinds than can be held, errors still come in and the counts add up" {
    needs_full
    { words 60000 '% % % % %' && echo 'ERROR disk is full'; } >f
    quiet --digest f
    is "$(rows | head -n 1)" '1 ERROR disk is full (line 60001)'
    grep -q '^# left out: over ' "$OUT"
    is "$(accounted)" 60001
}

@test "a line that is not indented is a record, unless --start says otherwise" {
    printf 'one thing\nanother\none thing\n' >f
    quiet --digest f
    is "$(counts)" '2 1'
    quiet --digest --start ^one f
    is "$(counts)" 2
}

@test "JSON and logfmt go by the message and the level, and show those first" {
    printf '{"by":"%s","level":%s,"msg":"took %s ms","res":{"status":%s}}\n' ann 30 5 200 bob 30 7 200 eve 50 9 200 ann 30 1 500 >f
    quiet --digest f
    is "$(counts)" '1 1 2'
    is "$(rows | head -n 1)" '1 50 took 9 ms  {"by":"eve","res":{"status":200}} (line 3)'
    printf 'by=%s level=%s msg="gave up"\n' ann info bob info eve warn >f
    quiet --digest f
    is "$(rows | head -n 1)" '1 warn gave up  by=eve (line 3)'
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
    [ "$(wc -c <"$OUT")" -gt 16200 ]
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

@test "short messages are not folded into blank lines, and a row of many says so" {
    { echo && printf '%s 1\n' one two three four five six seven eight nine; } >f
    quiet --digest f
    is "$(rows | lines)" 10
    grep -q '(a blank line)$' "$OUT"
    count 999 | tr 0-9 g-p >f
    quiet --digest f
    rows | grep -q '^9[0-9][0-9] '
    shows 'varies: '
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
    shows ... $'\303\251\303\251' ' 502 '
    lacks '\x'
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
    is "$(rows)" '1 ERROR \x1b]0;x\x07 \xff (line 1)'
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
    # A line that was too long would have wrapped to the first column.
    is "$(grep -Ecv '^(#| *[0-9]+  |   |end$|$)' screen)" 0
    grep -q '\.\.\.' screen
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

@test "a folded row says which words vary, and how" {
    { repeat 93 'guest 1 Started' && printf 'guest 1 %s\n' Stopped Paused Resumed Moved Copied Saved Renamed; } >f
    quiet --digest f
    is "$(counts)" 100
    shows 'varies: Started (93), Stopped (1), ' 'Renamed (1)'
    { words 9000 'user % signed in' && repeat 5000 'user maria signed in'; } >f
    quiet --digest f
    shows 'varies: maria (5000+), '
}

@test "clipping keeps what tells a row apart" {
    local id name
    id=$(count 130 | tr -d '\n')
    digest "10:00 WARN pod x$id is in CrashLoopBackOff"
    shows 'WARN pod' 'is in CrashLoopBackOff'
    printf '{"msg":"ran","id":"x%s","by":"%s","rc":%s}\n' "$id" "$(words 50 % | tr '\n' ' ')" 137 >f
    quiet --digest=rc f
    shows '"rc":137'
    for name in checkpoint vacuum archive; do
        echo "{\"level\":\"info\",\"ts\":\"$id\",\"msg\":\"record\",\"record\":{\"pid\":\"$id\",\"message\":\"$name has failed\"}}"
    done >f
    quiet --digest f
    shows checkpoint vacuum archive
    digest "\"GET /$id HTTP/1.1\" 404 200"
    shows ' 404 '
    lacks '[200]'
}

@test "the last line counts the errors that are left out" {
    words 7 'ERROR % % % % % %' | tr 7 z >f
    quiet --digest --budget 400 f
    tail -n 1 "$OUT" | grep -q '^# left out: \([1-6]\) kinds (\1 of them errors), \1 records$'
}

@test "which rows fit does not depend on the examples drawn" {
    local seed
    { repeat 5 '10:00 ERROR job 1 failed' && repeat 5 "10:00 ERROR job $(count 60 | tr -d '\n') failed" &&
        repeat 3 '10:00 WARN slow' && echo '10:00 INFO up'; } >f
    for seed in $(count 12); do deal --digest --budget 245 -s "$seed" f; done >all
    is "$(grep '^# left' all | sort -u | lines)" 1
    grep -q 'job 1 failed' all
    grep -q 'job 12345' all
}

@test "without levels, later trouble comes first, and a run of it reads in order" {
    { echo 'cannot find the cache' && count 20 | sed 's/^/step /' && printf '%s\n' 'link failed' 'make aborted'; } >f
    quiet --digest f
    is "$(rows | cut -d ' ' -f 2 | paste -s -d ' ' -)" 'link make cannot step'
}

@test "trouble says when and where it first and last occurs" {
    local time
    for time in '2026-01-02T10:00:0%s.5Z' '2026-01-02 10:00:0%s,123' 'Jan  2 10:00:0%s' 'Fri Jan 02 10:00:0%s 2026' \
        '02/Jan/2026:10:00:0%s +0100' '01-02 10:00:0%s.123' '10:0%s' '1767348000.12%s'; do
        # shellcheck disable=SC2059
        printf "[$time] %s\n" 0 'INFO up' 1 'ERROR x' 2 'INFO up' 3 'ERROR x' 4 'INFO up' >f
        quiet --digest f
        shows "; from ${time/\%s/0} to ${time/\%s/4};" "from ${time/\%s/1} (line 2) to ${time/\%s/3} (line 4)"
    done
    printf '{"level":"error","msg":"due at 09:00:00","ts":%s}\n' 1767348000.5 1767348009.5 >f
    quiet --digest f
    shows 'from 1767348000.5 (line 1) to 1767348009.5 (line 2)'
    printf 'ERROR x\n\tat a.B.c(B.java:1)\nINFO up\n' | tee a >b
    quiet --digest -N -k 2 a b
    shows '(a:1 to b:1)' 'a:3: INFO up' 'b:3: INFO up'
    printf 'level,note\ninfo,"a\nb"\n\nerror,c\n' >f
    quiet --digest=note --csv -N f
    shows 'f:5: error,c (line 5)'
}

@test "a window of a count holds that many entries, whole" {
    printf '%s\n' '10:00 INFO up' '10:01 ERROR x' 'KeyError: id' '10:02 INFO up' >f
    quiet --digest --window 2 f
    is "$(counts)" '1 1 1'
    shows '> KeyError: id' 'the window closed after record 2' 'the window closed after record 3'
}

@test "an interrupt writes the digest of what has been read" {
    live --digest -v
    echo '10:00 ERROR down' >&8
    # SIGUSR1 reports progress, once deal has started. The opening of a pipe then waits a moment for more.
    eventually grep -q seed "$ERR"
    has_read() { kill -USR1 "$LIVE" && grep -q '17 B' "$ERR"; }
    eventually has_read
    sleep 1
    kill -TERM "$LIVE"
    eventually grep -q 'ERROR down' "$OUT"
    live_ends 143
    head -n 1 "$OUT" | grep -q 'cut short by a signal'
}

@test "very many examples are all kept" {
    needs_full
    count 200000 >f
    is "$(deal --digest -k 1e9 --budget 1G f | lines)" 200001
}
