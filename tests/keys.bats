# Keys of JSON and logfmt records, as named by -g, -c and -w.

load helpers

@test "-g, -c and -w take keys and paths" {
    json 200 >f
    is "$(deal -k 5 -g level f | levels)" 'ERROR=5 info=5 warn=5'
    is "$(deal -k 1 -g http.level f | lines)" 1
    is "$(deal -k 1 -g level,http.ms f | lines)" 9
    is "$(deal -k 3 -c trace f | lines)" 12
    is "$(deal -k 200 -w http.ms f | lines)" 160
}

@test "each record is JSON, logfmt, or JSON after a prefix" {
    printf '%s\n' '{"s":200}' '{"s":"200"}' '{"\u0073":"\u003200","s":1}' 's=200' 'a="s=1 b" s="200"' \
        '12:00 stdout F {"m":"s=1","s":200}' '{"t":{"s":1},"s":200}' >f
    ends 0 deal -k 1 -g s --stands-for f
    is "$(column 1 <"$OUT")" 7
    said_nothing
    printf '%s\n' '{"a":{"b":1},"a.b":2}' '{"a":{"b":2}}' 'a.b=2' >f
    is "$(deal -k 1 -g a.b --stands-for f | column 1)" 3
}

@test "JSON may fill a record of several lines, or be its first line" {
    printf '{\n  "a": "\\u0031",\n  "w": "0,5"\n}\n{"a":1,\r\n"w":"0,000"}\r\n\r\n{"a":1,"w":0}\n  at a=2\n' >f
    ends 0 deal -k 1 -g a --start '^[{]' --stands-for f
    is "$(head -n 1 "$OUT" | column 1)" 3
    said_nothing
    deal -k 3 -w w --start '^[{]' f | cmp - <(head -n 4 f)
    ends 2 deal -k 1 -g b --start '^[{]' f
    said "'a', 'w'"
}

@test "records that lack a key are one group, a cluster each, or weigh nothing" {
    printf '{"v":1}\n{"v":null}\n{"u":\n\377\376 text\nv=1\n' >f
    ends 0 deal -k 1 -g v --stands-for f
    is "$(column 1 <"$OUT")" '2 3'
    said "3 records lack the key 'v'"
    is "$(lines <"$ERR")" 1
    ends 0 deal -k 4 -x -c v -I f
    cmp f "$OUT"
    ends 1 deal -k 5 -x -c v f
    ends 0 deal -k 5 -w v -I f
    wrote '{"v":1}\nv=1\n'
    is "$(lines <"$ERR")" 1
}

@test "a key that no record has is status 2, with the keys or a hint" {
    json 5 >f
    echo old >out
    ends 2 deal -k 1 -g lvl -o out f
    said "'lvl'" level trace
    is "$(cat out)" old
    ends 2 deal -k 1 -g level --keep level < <(cat f && echo text)
    said --keep
    printf 'name,city\nA,B\n' >f
    ends 2 deal -k 1 -g city f
    wrote ''
    said '-H' '--csv'
    gives '' -k 1 -g level /dev/null
}

@test "a logfmt value is the same whatever punctuation or colour surrounds it" {
    printf '%b\n' 'a id=t1, x=1' 'b id=t1' '[s=2 id=t1] c' '[id=t1]' 'a=1,id=t1' '\033[36mid\033[0m=t1' >f
    ends 0 deal -k 1 -c id -I f
    cmp f "$OUT"
    said_nothing
}

@test "a stream warns when its first 1,000 records lack the key, and goes on" {
    live -p 1 -c id
    count 999 >&8
    eventually has_lines 999
    said_nothing
    echo 1000 >&8
    eventually grep -q "first 1000 records.*'id'" "$ERR"
    echo id=1 >&8
    live_ends 0
    has_lines 1001
}

@test "JSON over several lines is told from a missing header" {
    ends 2 deal -g a -k 1 < <(printf '{\n "a": 1\n}\n')
    said 'jq -c'
}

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

@test "JSON that is not one record a line names jq" {
    local array
    for array in '[{"a":1},{"a":2}]' '[\n{"a":1},\n{"a":2}\n]\n' '[\r\n  {\r\n    "a": NaN\r\n  }\r\n]\r\n' \
        '\357\273\277 [{"a":"]"},\n {"a":2}]\n' '[1, 2, 3]\n\n'; do
        printf '%b' "$array" >f
        warns "jq -c '.[]'" -k 1 f f
        warns "jq -c '.[]'" -k 50% < <(cat f)
    done
    { printf '[' && count 200000 | sed 's/.*/{"n":&},/' | tr -d '\n' && echo '{}]'; } >f
    warns "jq -c '.[]'" -p 0 f
    printf '{\n  "a": [\n    1\n  ]\n}\n{\n  "a": 2\n}\n' >f
    warns 'jq -c .' -k 1 f
    quiet -k 1 --start '^[{]' f
    { echo '[' && count 40 | awk '{ printf "{\n\"a\": %d,\n\"b\": \"x\"\n},\n", $1 }'; } >f
    ends 1 deal --csv -k 1 f
    said "jq -c '.[]'"
    is "$(grep -c header= "$ERR")" 0
}

@test "JSON Lines, and logs that start with a bracket, bring no word of jq" {
    local text
    for text in '{"a":1}\n' '[1,2]\n[3,4]\n' '[{"a":1}]\n[{"a":2}]\n' '[2026-01-02 10:00] up\n' '[  1.5] boot\n' \
        '{"a":1,\n{"a":2}\n{"a":3}\n' '[main]\nkey=1\n' '{main} up\n' '[\n' '{\nint x;\n}\n' '[1] "done"\n'; do
        takes_turn 3 || continue
        turns "$text" "$text" -I
    done
}

@test "the parameters of a path or a media type are part of its value" {
    printf 'path=/x;v=1 s=1\npath=/x;v=2 s=1\n' >f
    deal -g path -k 1 -I f | cmp - f
    printf 's=1;path=/x;v=1\ns=1;path=/x;v=2\n' >f
    [ "$(deal -g path -k 1 f | wc -l)" -eq 1 ]
}

@test "a line that is a map as Java prints it has its keys" {
    printf '{id=t1, b=2}\nid=t1\n' >f
    quiet -g id -k 1 f
    [ "$(wc -l <"$OUT")" -eq 1 ]
}

@test "a message names each missing part of a group" {
    printf 'a=x b=1\na=x b=1\na=x\n' >f
    ends 1 deal -g a,b -k 2 -x f
    grep -F "group 'x,(missing)'" "$ERR"
}

@test "a value with very many parameters is read whole" {
    awk 'BEGIN { for (i = 0; i < 200000; i++) printf "x"; printf ",id=/"
        for (i = 0; i < 66666; i++) printf ";a="; print "" }' >f
    { cat f f && sed 's/$/1/' f; } >three
    is "$(deal -k 1 -g id three | lines)" 2
}

@test "a step of digits takes an element of an array" {
    printf '%s\n' '{"m":[{"c":"hi"},{"c":"a"}]}' '{"m":[ {"x":[1], "c":"h\u0069"}, {"c":"b"} ]}' \
        '{"m":{"0":{"c":"hi"},"1":{"c":"a"}}}' '{"m":[[],{"c":"b"}],"m.0.c":"hi"}' >f
    is "$(deal -k 1 -g m.0.c --stands-for f | column 1)" 4
    is "$(deal -k 1 -g m.1.c --stands-for f | column 1)" '2 2'
    ends 2 deal -k 1 -g m.2.c f
    said "'m.0.c'"
    ends 2 deal -k 1 -g m.18446744073709551616.c f
    turns '{"w":[0,[0,7]]}\n{"w":[1,[1,0]]}\n' '{"w":[0,[0,7]]}\n' -k 2 -w w.1.1
}
