# Keys of JSON records, against jq.

load helpers

# records COUNT: objects with escapes, nested keys of the same name, and braces in strings. No
# object has a key twice, since jq keeps the last where deal keeps the first.
records() {
    awk -v count="$1" '
        function below(n) {
            state = (state * 16807) % 2147483647
            return state % n
        }
        function pick(choices, list) { return list[1 + below(split(choices, list, "|"))] }
        function space() { return pick("||| |\t") }
        function value(depth, kind) {
            kind = below(depth < 3 ? 8 : 5)
            if (kind == 0) return pick("200|-7|1.5|true|false|null")
            if (kind == 5) return "[" value(depth + 1) "," space() object(depth + 1) "]"
            if (kind > 5) return object(depth + 1)
            return "\"" pick(TEXTS) "\""
        }
        function object(depth, i, first, members) {
            first = below(5)
            for (i = 0; i < 5; i++)
                if (below(3))
                    members = members (members == "" ? "" : ",") space() "\"" pick(KEYS[1 + (first + i) % 5]) \
                        "\"" space() ":" space() value(depth)
            return "{" members space() "}"
        }
        BEGIN {
            state = 1
            split("a|\\u0061 b|b|\\u0062 a.b|a\\u002eb aa|A|\\\"a msg", KEYS, " ")
            TEXTS = "200|null|x|\\u0078||\303\251|\\u00e9|\360\237\230\200|\\ud83d\\ude00|/|\\/|\\\\|\\u005c|\\n|}|{[|" \
                "{\\\"a\\\":\\\"x\\\"}|\\\",\\\"a\\\":1| a=1|a text so long that it takes more than one block of 64 bytes"
            while (count-- > 0) print object(0)
        }'
}

# agrees KEY EXPRESSION: deal's groups are those of the value that jq finds. Objects and arrays go
# by their text, which jq does not keep, so records with one for a value are left out.
agrees() {
    local value="($2 | if . == null then null else tostring end)"
    jq -R -r ". as \$line | fromjson | select($2 | type != \"object\" and type != \"array\") | \$line" all >some
    jq -c "$value" some | sort | uniq -c | sed 's/^ *//' | sort >expected
    [ "$(lines <expected)" -gt 15 ]
    ends 0 deal -k 1 -g "$1" --stands-for some
    said "$(sed -n 's/ null$//p' expected)"
    paste -d ' ' <(cut -f 1 "$OUT") <(cut -f 2- "$OUT" | jq -c "$value") | sort | diff expected -
}

@test "keys and paths have the values that jq gives them" {
    needs_full
    needs jq
    records 1500 >all
    agrees a .a
    agrees msg .msg
    agrees b.a '(.b | if type == "object" then .a else null end)'
    agrees a.b '(if has("a.b") then .["a.b"] else .a | if type == "object" then .b else null end end)'
}

@test "a euro sign that is set apart does not say which mark is decimal" {
    fails 'could be read in two ways' -d '|' -w 1 -k 1 < <(echo '€ 1,859')
    turns '€1,859\n' '€1,859\n' -d '|' -w 1 -k 1
}
