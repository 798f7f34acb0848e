# --baseline, which shows what is different in a log, and --json, which writes a digest for a program.

load helpers
load digest

# sections: the last digest's sections and counts, in order.
sections() {
    sed -En '1d; s/^# (.*)/\1:/p; s/^ *([0-9]+)  .*/\1/p' "$OUT" | paste -s -d ' ' -
}

two_days() {
    { repeat 2000 '09:00:00 INFO served a page' && repeat 12 '09:00:01 WARN retry 3 of 5' && repeat 50 '09:00:02 ERROR bad password' &&
        repeat 24 '09:00:03 INFO nightly export wrote rows' && repeat 900 '09:00:04 INFO cache was warm'; } >good
    { repeat 2000 '14:00:00 INFO served a page' && repeat 900 '14:00:01 WARN retry 3 of 5' && repeat 60 '14:00:02 ERROR bad password' &&
        echo '14:19:58 INFO switched to the spare pool' && repeat 3 '14:20:07 ERROR charge failed' && repeat 9 '14:30:00 INFO cache was warm'; } >bad
}

@test "new kinds come first, then the far more common, the gone and the rest" {
    two_days
    quiet --digest --baseline good bad
    shows '# 2973 records, 6 kinds; against the baseline, 2 are new, 1 is far more common, 1 is gone and 1 is far rarer;'
    is "$(sections)" 'new: 3 1 far more common: 900 gone or far rarer: 9 0 as before: 60 2000'
    shows 'retry 3 of 5 (was 12)' 'nightly export wrote rows (was 24)' 'spare pool (line 2961)' 'from 14:20:07 (line 2962) to 14:20:07 (line 2964)'
}

@test "a baseline may be several files, compressed, a pipe, or far longer or shorter" {
    needs gzip
    two_days
    deal --digest -s 1 --baseline good bad >expected
    sed -n '1,2005p' good >a
    sed '1,2005d' good | gzip >b.gz
    deal --digest -s 1 --baseline a --baseline b.gz -j 3 bad | cmp - expected
    deal --digest -s 1 --baseline - bad < <(cat good) | cmp - expected
    for _ in $(count 20); do cat good; done >long
    quiet --digest --baseline long good
    shows 'no change'
    quiet --digest --baseline good long
    shows 'no change'
    refuses 'both be standard input' --digest --baseline -
    refuses 'needs --digest' --baseline good bad
    fails nowhere --digest --baseline nowhere bad
}

@test "an empty or unrelated baseline is said to be so" {
    two_days
    quiet --digest --baseline /dev/null bad
    shows 'the baseline is empty'
    log_in access 1 >other
    quiet --digest --baseline other bad
    shows 'the baseline looks unrelated'
    { cat good && repeat 90000 '10:00 ERROR a flood'; } >flood
    quiet --digest --baseline good flood
    is "$(sections)" 'new: 90000 as before: 50 12 2000 900 24'
}

@test "a log has no change against itself, and none of rate between random halves" {
    local layout
    for layout in dated syslog compose json access build; do
        log_in $layout 1 >f
        quiet --digest --baseline f f
        shows 'no change'
    done
    log_in json 2 | deal -s 1 -k 50% -I --rest b -o a
    quiet --digest --baseline a b
    lacks ' far '
    needs_full
    # So many kinds are folded while the baseline is read, and some fit two folded kinds.
    { words 3000 'job alpha ran on %' && words 3000 'job % ran on beta' && echo 'job alpha ran on beta' &&
        words 3000 'job % % on beta' && repeat 500 'job alpha ran on beta' && words 40000 '% % % % %'; } >f
    is "$(deal --digest --json --baseline f f | sed -n 's/^{"count":\([0-9]*\),.*"baseline":\1,.*//p; /"count"/p' | grep -c count)" 0
    quiet --digest --baseline f f
    shows 'no change'
}

@test "a change of rate must be fourfold, and beyond chance" {
    change() {
        { repeat 5000 'served a page' && repeat "$1" 'took a lock'; } >good
        { repeat 5000 'served a page' && repeat "$2" 'took a lock'; } >bad
        deal --digest --json --baseline good bad | sed -n '/took/s/.*"change":"\([a-z]*\)".*/\1/p'
    }
    is "$(change 100 390) $(change 100 410) $(change 410 100) $(change 1 10) $(change 1 30)" 'same more fewer same more'
}

@test "a flood is far more common even if it was most of the baseline" {
    { repeat 1000 'ERROR db gone' && repeat 100 'INFO tick done'; } >good
    { repeat 10000 'ERROR db gone' && repeat 105 'INFO tick done'; } >bad
    quiet --digest --baseline good bad
    is "$(sections)" 'far more common: 10000 as before: 105'
}

@test "a template has the message, and no more" {
    template() { printf '%s\n' "${@:2}" | deal --json "$1" | sed -n '1s/.*"template":"\(.*\)","examples".*/\1/p'; }
    is "$(template --digest '2026-01-02 10:00:00,123 INFO [pool-1] a.b.C - sent 5 kB to 10.0.0.1:80')" 'sent <*> kB to <*>'
    is "$(template --digest '0 failed, 12 passed')" '<*> failed, <*> passed'
    is "$(template --digest=e.t '{"t":"no","e":{"t":"took 5"}}')" 'took <*>'
}

@test "a new name is no new kind, but a new message is never folded away" {
    words 40 'INFO user % signed in' >all
    head -n 20 all >good
    { tail -n 20 all && echo 'INFO user moved house today'; } >bad
    quiet --digest --baseline good bad
    is "$(sections)" 'new: 1 as before: 20'
    words 200 'INFO %' | grep -v 7 >good
    { cat good && echo 'INFO walrus'; } >bad
    quiet --digest --baseline good bad
    is "$(rows | head -n 1)" "1 INFO walrus (line $(lines <bad))"
}

@test "a harmless sentence comes first against the original, wherever it is" {
    local layout place
    for layout in dated compose json build; do
        log_in $layout 3 >good
        for place in 1 77 201 333; do
            awk -v n=$place 'NR == n { print "the walrus had a quiet lunch" } 1' good >bad
            deal --digest --baseline good bad | head -n 12 | grep -q walrus
        done
    done
}

@test "a baseline leaves the examples as they are" {
    log_in dated 1 >good
    log_in dated 2 >bad
    deal --digest -s 1 -N --budget 1M bad | grep -o 'bad:[0-9]*: ' | sort >expected
    deal --digest -s 1 -N --budget 1M --baseline good bad | grep -o 'bad:[0-9]*: ' | sort | cmp - expected
}

@test "each window is compared with the baseline, and nothing is gone" {
    two_days
    printf '%s\n' '10:00 INFO served a page' '10:01 ERROR odd thing' '10:02 ERROR odd thing' '10:03 INFO served a page' >f
    quiet --digest --baseline good --window 2 f
    is "$(grep -c '1 is new' "$OUT")" 2
    lacks gone
}

@test "--json has a row for each kind, and then the whole" {
    printf '%s\n' '10:00:00 INFO took 5 ms for user7' '10:00:01 ERROR job 9 failed' 'KeyError: 3' '  at a.b(c:1)' '10:00:02 INFO took 71 ms for user8' >f
    quiet --digest --json -k 2 -s 1 f
    diff - "$OUT" <<'END'
{"count":1,"severity":"error","template":"job <*> failed\nKeyError: <*>","examples":[{"text":"10:00:01 ERROR job 9 failed\nKeyError: 3\n  at a.b(c:1)","file":"f","line":2}],"first":{"time":"10:00:01","file":"f","line":2},"last":{"time":"10:00:01","file":"f","line":2},"bars":[0,0,0,0,0,0,0,0,1,0,0,0,0,0,0,0]}
{"count":2,"severity":"info","template":"took <*> ms for <*>","examples":[{"text":"10:00:02 INFO took 71 ms for user8","file":"f","line":5},{"text":"10:00:00 INFO took 5 ms for user7","file":"f","line":1}],"first":{"time":"10:00:00","file":"f","line":1},"last":{"time":"10:00:02","file":"f","line":5},"bars":[0,0,1,0,0,0,0,0,0,0,0,0,0,1,0,0]}
{"records":3,"kinds":2,"left_out":{"kinds":0,"records":0,"errors":0},"from":"10:00:00","to":"10:00:02","cut_short":false}
END
    refuses 'JSON input needs no option' --json -k 1
    refuses 'need 600 bytes' --digest --json --budget 300
}

@test "--json parses for any bytes, its counts add up, and its lines are the log's" {
    needs jq
    local name=$'a "\\\001\n.log' line text
    { log_in compose 1 && printf '\377\001 "\\ \355\240\200 \342\200\250\n' && words 300 '% % % % %'; } >"$name"
    quiet --digest --json "$name"
    is "$(jq -s '(map(.count // 0) | add) == last.records and last.left_out.kinds == 0 and all(.[:-1][]; (.bars | add) == .count)' "$OUT")" true
    is "$(jq -r 'select(.count).first.file' "$OUT" | head -n 2)" "$name"
    is "$(tr -d -c '\377\355' <"$OUT")" ''
    jq -r 'select(.severity == "error").examples[0] | "\(.line) \(.text | split("\n")[0])"' "$OUT" >examples
    [ -s examples ]
    while read -r line text; do
        is "$(sed -n "${line}p" "$name")" "$text"
    done <examples
    quiet --digest --json --budget 3000 "$name"
    [ "$(wc -c <"$OUT")" -le 3000 ]
    is "$(jq -s '(map(.count // 0) | add) + last.left_out.records == last.records and .[0].severity == "error"' "$OUT")" true
}

@test "--json gives each row's change" {
    needs jq
    two_days
    quiet --digest --json --baseline good bad
    is "$(jq -r 'select(.count) | "\(.change) \(.baseline)"' "$OUT" | paste -s -d , -)" 'new 0,new 0,more 12,fewer 900,gone 24,same 50,same 2000'
    is "$(jq -c 'select(.change == "gone") | [.first, .examples[0].file]' "$OUT")" '[null,"good"]'
}

@test "a long error is shown whole, though routine rows are left out" {
    local long
    long="ERROR $(words 1 '% % % % % % % % % % % % % % % % % % % % % % % % % % % % % %'): the ledger is sealed"
    words 400 '% % % % %' >good
    { cat good && echo "$long"; } >bad
    quiet --digest --baseline good bad
    shows '# left out:' "$long"
}

@test "the figures of a progress meter are no time of day" {
    printf '%s\n' '100 21071    0     0  12183      0  0:00:01  0:00:01' 'Jan  7 0:05:00 fetched' 'Jan  7 0:06:00 fetched' >log
    quiet --digest log
    shows 'from Jan  7 0:05:00 to Jan  7 0:06:00'
}
