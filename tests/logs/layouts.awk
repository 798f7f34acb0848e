# Writes a log of 400 entries in one layout, with an error planted at a random place in one form.
# The error has the word "walrus". Variables: layout, form and seed. With no form, nothing is planted.
function random(limit) {
    state = state * 48271 % 2147483647
    return int(state / 7) % limit
}

function any(list,    items) {
    return items[1 + random(split(list, items, "|"))]
}

function put(text) { lines[++count] = text }

function put_trace(prefix,    depth) {
    if (random(2)) {
        put(prefix "java.lang.IllegalStateException: the pool is closed")
        for (depth = 2 + random(6); depth > 0; depth--) put(prefix "\tat com.example.Job.run(Job.java:" depth ")")
        put(prefix "Caused by: java.io.IOException: the socket is closed")
        put(prefix "\t... 12 more")
    } else {
        put(prefix "Traceback (most recent call last):")
        for (depth = 1 + random(3); depth > 0; depth--) {
            put(prefix "  File \"job.py\", line " depth ", in run")
            put(prefix "    return step(job)")
        }
        put(prefix "KeyError: 'id'")
    }
}

function put_entry(n,    time, level, text, prefix) {
    time = sprintf("10:%02d:%02d", n / 60, n % 60)
    level = random(12) ? any("INFO|INFO|INFO|DEBUG|WARN") : "ERROR"
    text = any("cache|queue|index|mailer|session") " " any("was refreshed|has drained|took a lock|wrote a batch") " in " random(900) " ms"
    if (layout == "dated") put("2026-01-02 " time " " level " [worker-" random(9) "] " text)
    if (layout == "syslog") put("Jan  2 " time " host app[" random(9999) "]: " text)
    if (layout == "compose") put((prefix = any("web-1 |db-1  ") " | ") level " " text)
    if (layout == "actions") put((prefix = "2026-01-02T" time ".1234567Z ") text)
    if (layout == "logcat") put("01-02 " time ".123  700  701 " substr(level, 1, 1) " App: " text)
    if (layout == "logfmt") put("time=" time " level=" tolower(level) " msg=\"" text "\" id=" n)
    if (layout == "json") put("{\"ts\":\"" time "\",\"level\":\"" tolower(level) "\",\"msg\":\"" text "\",\"id\":" n "}")
    if (layout == "access") put("192.0.2." random(250) " - - [02/Jan/2026:" time " +0000] \"GET /a/" n " HTTP/1.1\" " any("200|200|200|304|404|500") " 9 \"-\" \"curl/8.0\"")
    if (layout == "build") put(any("  CC lib/part" n ".o|make[1]: Entering directory 'lib" n "'|    ok " n " - " text))
    if (level == "ERROR" && layout ~ /dated|compose|actions/) put_trace(prefix)
}

BEGIN {
    state = 1000 + seed
    for (n = 0; n < 400; n++) put_entry(n)
    error = any("walrus: No space left on device|ERROR walrus lost the ledger|walrus: connection refused|" \
        "panic: walrus is out of range|walrus failed to start|cannot reach the walrus|walrus was killed by SIGKILL|" \
        "the walrus has wedged itself")
    place = 1 + random(count)
    for (n = 1; n <= count; n++) {
        if (n == place && form == "bare") print error
        if (n == place && form == "indented") print any("  |\t") error
        if (n == place && form == "end") lines[n] = lines[n] " " error
        if (n == place && form == "key") sub(/}$/, ",\"" any("error|note") "\":\"" error "\"}", lines[n])
        print lines[n]
    }
}
