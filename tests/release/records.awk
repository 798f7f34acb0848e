# Writes records `first` to `last` in the layout `kind`, the same in any awk.
# Each has an id, one of 3,000 users, one of five groups, a weight and some text.

# Park and Miller's generator, whose products are exact in a double.
function below(bound) {
    state = state * 48271 % 2147483647
    return state % bound
}

# A few texts are longer than any buffer that a reader is likely to have.
function text(id, size) {
    size = id == 9001 ? 1200000 : id % 7919 ? 1 + below(70) : 70000
    return substr(size > 70 ? words : few_words, 1 + below(200), size) (size % 5 ? "x" : "caf\303\251 \360\237\216\262")
}

function weight(form) {
    form = below(8)
    if (form == 0) return 0
    if (form == 1) return below(9) ".5e" (below(5) - 2)
    return form < 5 ? 1 + below(900) : below(90) "." (10 + below(90))
}

function csv_text(id, form) {
    form = below(12)
    if (form == 0) return ""
    if (form == 1) return "\"" text(id) comma " \"\"so\"\"" comma "\""
    if (form == 2) return "\"" text(id) "\n" id comma "a" comma "u1" comma "g1" comma "7" comma "b\n\n\""
    if (form == 3) return "\"\r\n\"\"" text(id) "\"\"\""
    if (form == 4) return "5\" nail"
    if (form == 5) return "\"\""
    return id == 9001 ? "\"" text(id) "\n" text(id) "\"" : text(id)
}

function csv_row(id, quote) {
    quote = below(4) ? "" : "\""
    printf "%d%s%s%s", id, comma, csv_text(id), comma
    printf "%s%s%s%s%s%s%s%s%s", quote, user, quote, comma, quote, group, quote, comma, weight()
    printf "%s%s%s", comma, csv_text(0 - id), ending
    if (below(50) == 0) printf "%s%s", below(2) ? "" : comma comma " " comma, ending
}

function line(id, gap) {
    printf "%s%s%s%s%s%s%s", id, gap, user, gap, group, gap, weight()
    printf "%s%s%s", gap, text(id), (kind == "mixed" && below(3) ? "\r\n" : "\n")
}

function any(list, choices, count) {
    count = split(list, choices, "|")
    return choices[1 + below(count)]
}

# Only plain words and long numbers, whose kind no rule could doubt.
function message(said) {
    said = any("worker|worker|worker|planner|mirror|janitor")
    said = said " " any("started|started|stopped|skipped|lost its|is waiting for")
    said = said " " any("job|job|query|upload")
    return said " " (10000 + below(90000))
}

function plain(id) {
    printf "%d %d %s", 100000 + id, 10000 + substr(user, 2), any("north|north|south|west")
    printf " %d", 1000 + below(9000)
    printf " %s\n", message()
}

function stamp(id) {
    return sprintf("2026-12-%02dT%02d:%02d", 1 + int(id / 7000), int(id / 300) % 24, id % 60)
}

# Some keys are missing, null, escaped or quoted, and some are also found where they do not count.
function json(id, form) {
    form = below(40)
    if (form == 0) { print id, "is no object"; return }
    printf "{\"id\":%d,\"ts\":\"%s\",\"tags\":[{\"group\":\"no\"},\"}\"],", id, stamp(id)
    if (form == 1) printf "\"group\":null,"
    else if (form == 2) printf "\"group\":\"%su0067%s\",", "\\", substr(group, 2)
    else if (form > 3) printf "\"group\"%s\"%s\",", (form < 8 ? " : " : ":"), group
    printf "\"text\":\"%s %s\"so%s\"\",", text(id), "\\", "\\"
    printf (form % 7 ? "\"ms\":%s," : "\"ms\":\"%s\","), weight()
    printf "\"req\":{\"user\":\"%s\",\"to\":{\"zone\":%d}},", user, below(4)
    printf "\"msg\":\"%s\"}\n", message()
}

function logfmt(id, form) {
    form = below(40)
    if (form == 0) { print id, "has no keys"; return }
    printf "id=%d ts=%s subgroup=no text=\"%s group=no\"", id, stamp(id), text(id)
    if (form > 1) printf (form < 8 ? " group=\"%s\"" : " group=%s"), group
    printf " ms=%s", weight()
    printf " msg=\"%s\" user=%s\n", message(), user
}

# Six random bits a byte, which recur only beyond the reach of any gzip.
function noise(id, digits, i, piece) {
    digits = "0123456789+/ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    if (!((id % 1000) in noises)) {
        for (i = 80 + below(80); i > 0; i--) piece = piece substr(digits, 1 + below(64), 1)
        noises[id % 1000] = piece
    }
    print id, user, group, weight(), noises[id % 1000]
}

BEGIN {
    state = first
    words = "GET /index it's took 12 ms retry in queue "
    while (length(words) < 1300000) words = words words
    # Some awks measure the whole string at each call of substr.
    few_words = substr(words, 1, 270)
    comma = kind == "excel" ? ";" : ","
    ending = kind == "excel" ? "\r\n" : "\n"
    for (id = first + 0; id <= last + 0; id++) {
        user = "u" below(3000)
        group = "g" int(below(25) / 6)
        if (kind == "csv" || kind == "excel") csv_row(id)
        else if (kind == "tsv") line(id, "\t")
        else if (kind == "json") json(id)
        else if (kind == "logfmt") logfmt(id)
        else if (kind == "noise") noise(id)
        else if (kind == "plain") plain(id)
        else if (kind == "short") print (below(9) ? id : "")
        else line(kind == "traces" ? "2026-" id : id, below(9) ? " " : "  ")
        if (kind == "reads") printf "%s\n+\n%s\n", text(0 - id), below(9) ? "@III" : ""
        if (kind == "traces" && below(5) == 0)
            for (depth = below(9); depth >= 0; depth--) print (below(9) ? "\tat 2026-" text(1) : "")
    }
}
