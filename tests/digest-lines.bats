# How --digest reads the lines of a log: their severity, their kinds, and which make one entry.

load helpers
load digest

# entries LINE...: how many records a digest finds in those lines.
entries() {
    printf '%s\n' "$@" | deal --digest | sed -n '1s/^# \([0-9]*\) record.*/\1/p'
}

java=('java.lang.RuntimeException: outer' $'\tat a.B.c(B.java:1)' 'Caused by: java.io.IOException: middle'
    $'\tat a.B.fail(B.java:2)' 'Caused by: java.net.SocketException: root' $'\t... 12 common frames omitted')
python=('Traceback (most recent call last):' '  File "a.py", line 1, in fail' '    raise error from None' 'KeyError: first' ''
    'During handling of the above exception, another exception occurred:' '' 'Traceback (most recent call last):'
    '  File "a.py", line 3, in <module>' '    run()' '    ~~~^^' 'app.Gone: last')

@test "each logger's sample line has its severity" {
    grep -v -e '^#' -e '^$' "$TOP/tests/logs/loggers.txt" >samples
    cut -f 2- samples >f
    quiet --digest --json --start '^' --window 1 f
    sed -n 's/^{"count":1,"severity":"\([a-z]*\)".*/\1/p' "$OUT" | paste - f | diff samples -
}

@test "an error is shown wherever it is planted, in every layout and form" {
    local layout form seed seeds=1
    in_full && seeds='1 2 3 4 5 6 7 8'
    for layout in dated syslog compose actions logcat logfmt json access build; do
        for form in bare indented end key; do
            [ $form != key ] || [ $layout = json ] || continue
            for seed in $seeds; do
                log_in $layout "$seed${#layout}${#form}" $form >f
                deal --digest -s 1 f | grep -q walrus || { echo "lost in $layout, $form, $seed: $(grep walrus f)" && false; }
            done
        done
    done
}

@test "no line is swallowed by the entry above it" {
    local line
    for line in 'Segmentation fault (core dumped)' 'db: No space left on device' '[ERR] disk on fire' '  error: disk full' \
        'the walrus is wedged' '  walrus wedged'; do
        { repeat 50 '10:00 [INFO] up' && echo "$line" && repeat 50 '10:00 [INFO] up'; } >f
        quiet --digest f
        shows "${line#  }"
    done
    { echo '10:00 INFO up' && words 300 'then % came by' && echo 'FATAL no more'; } >f
    quiet --digest f
    is "$(counts)" '1 300 1'
}

@test "an entry keeps three sentences, and any more are records" {
    is "$(entries '10:00 INFO plan' '  first we knock' '  then we wait' '  id: 7' '  at last we leave')" 1
    digest '10:00 INFO plan' '  first we knock' '  then we wait' '  at last we leave' '  or else we stay'
    is "$(counts)" '1 1'
    shows '> first we knock' '> at last we leave' 'or else we stay'
}

@test "lines that are all indented are records, and --start still shows a sentence" {
    is "$(entries '  job 1' '  job 2' '  job 3')" 3
    printf '%s\n' '10:00 INFO up' 'the walrus went fishing' '10:01 INFO up' >f
    quiet --digest --start '^[0-9]' f
    shows '> the walrus went fishing'
}

@test "a stack trace is one entry, under any prefix" {
    local prefix
    for prefix in '' 'web-1  | ' '2026-01-02T10:00:00.1234567Z ' 'logs/app.log:' 'app.log:12:' '[pod/web/app] ' \
        '2026-01-02T10:00:00.1Z stderr F ' $'build\tRun tests\t2026-01-02T10:00:00.1Z ' 'Jan  2 10:00:00 host app[7]: '; do
        is "$prefix$(entries "${prefix}ERROR job failed" "${java[@]/#/$prefix}" "${prefix}INFO up")" "${prefix}2"
        is "$prefix$(entries "${prefix}ERROR job failed" "${python[@]/#/$prefix}" "${prefix}INFO up")" "${prefix}2"
    done
    is "$(entries "${java[@]/#/01-02 10:00:00.123 7 7 E App: }")" 1
    is "$(entries "${java[@]}" "${java[@]}")" 2
    is "$(entries "${python[@]}" "${python[@]}")" 2
    is "$(entries 'panic: nil map' '' 'goroutine 1 [running]:' 'main.(*T).run(0x1, {0x2})' $'\t/src/main.go:7 +0x1d' 'created by main.main')" 1
    is "$(entries 'goroutine 1 [select]:' 'net/http.serve(0x1, 0x2)' $'\t/src/server.go:7 +0x1d' 'net/http.run(0x1, 0x2)')" 1
    is "$(entries 'Jan  2 10:00:00 host app[7]: ERROR x' 'Jan  2 10:00:00 host app[7]: #011at a.B.c(B.java:1)')" 1
    is "$(entries '10:00 INFO up' '10:00 [core] worker #1 has started' '{"msg":"[core][Channel #8] ready"}')" 3
    is "$(entries '[2026-01-02 10:00:00] local.ERROR: x' '[stacktrace]' '#0 /a.php(3): f()' '[previous exception] [object] (PDOException)')" 1
    is "$(entries 'NoMethodError (x):' "app/a.rb:3:in \`show'")" 1
    is "$(entries '10:00 ERROR job failed' 'Error: no cart' '    at fail (/a.js:1:2)')" 1
    is "$(entries '{"log":"java.io.IOException: x\n"}' '{"log":"\tat a.B.c(B.java:1)\n"}')" 1
}

@test "another container's line does not break up a trace" {
    digest 'web-1 | ERROR job failed' 'db-1  | INFO saved' "${java[@]/#/web-1 | }" 'db-1  | INFO saved' $'web-1 | \t... 3 more'
    is "$(counts)" '1 2'
    grep -A 1 'job failed' "$OUT" | grep -q 'SocketException: root (+6 lines)'
}

@test "a compiler's report is one entry" {
    digest 'error[E0425]: no value' ' --> a.rs:12:1' '   |' '12 |  a' '   |  ^' '' 'error[E0308]: wrong type' '9 | b'
    is "$(counts)" '1 1'
    is "$(entries '10:00 | started' '10:01 | started')" 2
}

@test "a row shows the line that gives the cause" {
    digest '10:00 ERROR job failed' "${java[@]}"
    shows '> Caused by: java.net.SocketException: root (+5 lines)'
    lacks outer
    digest '10:00 INFO job' "${python[@]}"
    shows '> app.Gone: last'
    lacks first
    digest '10:00 ERROR could not start:' 'port 80 is taken'
    shows '> port 80 is taken'
    digest 'fail: Shop.Cart[0]' '      Timeout'
    shows '> Timeout'
}

@test "an exception that wraps the cause is shown if only it tells two rows apart" {
    digest '10:00 ERROR job failed' "${java[@]}" '10:01 ERROR job failed' "${java[@]/middle/between}"
    shows middle between
}

@test "causes are not merged" {
    digest 'ERROR request failed' 'DbError: no such table: carts' 'ERROR request failed' 'DbError: database is locked'
    is "$(counts)" '1 1'
    digest 'GET /pay/1 500' 'GET /pay/2?a=b 500' 'GET /find 500' 'GET /pay 200' 'GET /find 200'
    is "$(counts)" '2 1 2'
    digest 'GET /api/7/pay 500' 'GET /api/8/pay 500' 'GET /api/7/find 500' 'ERROR got ORA-00942' 'ERROR got ORA-01017'
    is "$(counts)" '1 1 2 1'
    digest '{"msg":"q"}' '{"msg":"q","error":"connection refused"}' '{"msg":"q","error":"no such table"}' '{"msg":"q","by":"ann"}'
    is "$(counts)" '1 1 2'
}

@test "user agents are data" {
    local status
    for status in 200 204 301 304 403 404 500 503; do
        words 5 "192.0.2.1 - - [02/Jan/2026:10:00:00 +0000] \"GET /%/7 HTTP/1.1\" $status 9 \"-\" \"% Reader (% like %)\""
    done >f
    quiet --digest f
    is "$(counts)" '5 5 5 5 5 5 5 5'
}

@test "a CR that redraws a line hides nothing" {
    digest '10:00 INFO up' $'got 10%\rgot 20%\rwrite: Broken pipe\rgot 90%\r\033[Kall done'
    shows 'write: Broken pipe (line 2)' 'all done'
    lacks '\r'
}

@test "how a pipe is fed does not change its entries" {
    live --digest -s 1
    printf 'starting up\n' >&8
    sleep 0.1
    printf '%s\n' '10:00 ERROR job failed' "${java[@]:0:2}" >&8
    sleep 0.1
    printf '%s\n' "${java[@]:2}" >&8
    live_ends 0
    printf '%s\n' 'starting up' '10:00 ERROR job failed' "${java[@]}" | deal --digest -s 1 | cmp - "$OUT"
}

@test "an entry longer than a record may be is read all the same" {
    needs_full
    is "$({ echo '10:00 ERROR x' && repeat 1100000 $'\tat a.B.c('"$(count 300 | tr -d '\n')$(count 99 | tr -d '\n'))"; } | deal --digest | grep -c '+1100000 lines')" 1
}
