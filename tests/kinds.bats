# --kinds, which groups the messages of a log by their wording.

load helpers

@test "--kinds goes by the first line or a field, alone or with -g" {
    messages 400 >f
    is "$(deal -k 1 --kinds --start ^2026 --stands-for f | grep 2026 | column 1)" '4 36 360'
    is "$(deal -k 1 --kinds --stands-for f | column 1)" '2 2 4 36 360'
    is "$(deal -k 1 --kinds -g 1:13 --start ^2026 f | grep -c 2026)" 12
    is "$(deal -k 50% --kinds --start ^2026 f | grep -c 2026)" 200
    printf '{"by":"%s","msg":"%s"}\n' ann 'took 5 ms' bob 'took 71 ms' ann 'gave up' >f
    is "$(deal -k 1 --kinds=msg --stands-for f | column 1)" '1 2'
    is "$(printf 'by,msg\nann,took 5\nbob,"took 6"\n' | deal --csv -k 1 --kinds=msg | lines)" 2
}

@test "lines that differ in level, status, outcome or exception are never one kind" {
    local pair
    while IFS= read -r pair; do
        is "$(printf '%s\n' "${pair%% | *}" "${pair##* | }" | deal -k 1 --kinds | lines):$pair" "2:$pair"
    done <<'END'
"GET /a HTTP/1.1" 200 9 | "GET /a HTTP/1.1" 500 9
"status":200 | "status":500
"level":30 | "level":50
I0102 10:00:00.1 7 a.go:1] x | E0102 10:00:00.1 7 a.go:1] x
01-02 10:00:00.1 7 7 D Tag: x | 01-02 10:00:00.1 7 7 E Tag: x
production.INFO: done | production.ERROR: done
payment.succeeded | payment.failed
state=timed-out | state=in-progress
disk...ok | disk...FAILED
node 3 is dead | node 3 is added
CreateDBInstance | DeleteDBInstance
{"m":"\u767b\u5f55"} | {"m":"\u9519\u8bef"}
\u001b[32mINFO | \u001b[31mERROR
2024/01/02;10:00;INFO;started | 2024/01/02;10:00;ERROR;crashed
GET /a - Mozilla/5.0+(X)+like+Gecko 200 0 0 15 | GET /a - Mozilla/5.0+(X)+like+Gecko 500 0 0 15
I20240102 10:00:00.1 7 a.cc:1] x | E20240102 10:00:00.1 7 a.cc:1] x
1700000000.1 5 TCP_MISS/200 512 GET http://a/ | 1700000000.1 5 TCP_MISS/503 512 GET http://a/
0.1 0.0 200 - 34 366 "GET https://a/ HTTP/1.1" | 0.1 0.0 502 - 34 366 "GET https://a/ HTTP/1.1"
INFO 200 GET /a 1.2ms | INFO 500 GET /a 1.2ms
Crawled (200) <GET http://a/> | Crawled (500) <GET http://a/>
10:00;GET;/a;200;5 | 10:00;GET;/a;500;5
finished in 5.1ms 200 text/html | finished in 5.1ms 500 text/html
app: #033[32minfo#033[0m done | app: #033[31merror#033[0m done
app: x#012INFO | app: x#012ERROR
StartEC2Instance | StopEC2Instance
web exited with code 0 | web exited with code 137
"severityNumber":9 | "severityNumber":17
7:M 02 Jan 2026 10:00:00.123 * x | 7:M 02 Jan 2026 10:00:00.123 # x
<-- 200 https://a/b | <-- 500 https://a/b
%LINK-5-UP | %LINK-3-UP
6,1,2,-;up | 3,1,2,-;up
20 <14> | 20 <11>
/var/log/devices/0123456789/0123456789/0123456789/logcat.txt:01-02 10:00:00.123 700 701 D Tag: x | /var/log/devices/0123456789/0123456789/0123456789/logcat.txt:01-02 10:00:00.123 700 701 E Tag: x
END
    printf '1 ERROR failed\nKeyError: id\n2 ERROR failed\nMemoryError\n' >f
    printf '3 ERROR failed\n%s\n' 'Errno::ENOENT (x)' 'Errno::EISDIR (x)' 'panic: nil map' 'panic: out of range' >>f
    deal -k 1 --kinds --start '^[0-9]' -I f | cmp - f
}

@test "numbers that only look like statuses are data" {
    local pair
    while IFS= read -r pair; do
        is "$(printf '%s\n' "${pair%% | *}" "${pair##* | }" | deal -k 1 --kinds | lines):$pair" "1:$pair"
    done <<'END'
sent 200 GET requests | sent 500 GET requests
GET /API/200 | GET /API/500
GET http://a:200/x | GET http://a:500/x
took 200 ms | took 500 ms
END
}

@test "in a table, the header says which numbers are statuses and levels" {
    printf 'size,Status Code,level,msg\n200,200,30,x\n500,200,30,x\n200,500.0,30,x\n200,200,50,x\n' >f
    is "$(deal --csv -k 1 --kinds f | lines)" 4
    is "$(deal --csv -k 1 --kinds='Status Code' f | lines)" 3
    is "$(deal --csv -k 1 --kinds=msg f | lines)" 2
    deal --csv --digest=msg f | grep -q '^# 4 records, 3 kinds'
}

@test "a log that is mostly stack traces brings a warning with a pattern that fits" {
    printf 'Jan  2 ERROR x\njava.io.IOException\n\tat a\n\tat b\n\tat c\nJan  2 INFO y\n' >f
    warns --digest -k 1 --kinds f
    quiet -k 1 --kinds --stands-for --start "$(sed "s/.*--start '//; s/', or.*//" "$ERR")" f
    is "$(grep -c '^1.Jan' "$OUT")" 2
    printf '10:00 ERROR x\nTraceback:\n  File "a.py"\n    run()\n    ~~~^^\nKeyError\n' >python
    warns --digest -k 1 --kinds python
}

@test "colour codes do not hide the words of a kind" {
    printf '\033[31mERROR\033[0m disk 1\n\033[1;32mINFO\033[0m disk 2\nERROR disk 3\n' >log
    is "$(deal -k 1 --kinds --stands-for log | cut -f 1 | sort | paste -s -d ' ' -)" '1 2'
}

@test "a name on a plain log gets the hint of a field number, or --kinds" {
    ends 2 deal -k 1 -g level < <(messages 5)
    said 'field number' --kinds
}

@test "a column whose name has an underscore can hold a status or a level" {
    local name
    for name in http_status log_level; do
        is "$(printf '%s,note\n200,a\n400,a\n' $name | deal --csv -k 1 --kinds | lines)" 3
    done
}

@test "the advised --start matches where traces begin with the name of a thread" {
    printf 'Exception in thread "main" java.lang.Error\n\tat a.b(A:1)\n\tat a.c(A:2)\nCaused by: x\n\tat a.d(A:3)\n%.0s' 1 2 >f
    warns --start -k 1 --kinds f
    is "$(deal --digest --start "$(sed "s/.*--start '\(.*\)'.*/\1/" "$ERR")" f | sed -n '1s/ records.*//p')" '# 2'
}
