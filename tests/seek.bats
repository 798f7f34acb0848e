# --seek, which probes a file in place of reading it all.

load helpers

@test "--seek takes distinct whole lines, with -I, -H, -z and -r" {
    { echo head && count 200000; } >f
    ends 0 deal --seek -k 20 -H -I -v -s 1 f f
    said 'method: seek' 'records: unknown'
    is "$(head -n 1 "$OUT")" head
    sed 1d "$OUT" | sort -u >distinct
    is "$(grep -Fxcf distinct f)" 20
    deal --seek -k 20 -H -s 1 f f | sort | cmp - <(sort "$OUT")
    deal --seek -k 20 -H -I -s 1 f | sed 1d | sort -cn
    tr '\n' '\0' <f >nuls
    deal --seek -k 20 -z -s 1 nuls | tr '\0' '\n' | cmp - <(deal --seek -k 20 -s 1 f)
    echo a >one
    gives 'a\na\na\n' --seek -k 3 -r one
}

@test "--seek reaches the first line and an unterminated last one" {
    printf '\357\273\277a\r\nb' >f
    : >empty
    ends 0 deal --seek -k 2 -I -v f empty
    wrote '\357\273\277a\r\nb\r\n'
    said 'method: seek'
}

@test "--seek falls back to reading, and -v says why" {
    needs gzip
    count 5 >f
    ends 0 deal --seek -k 6 -I -v f
    wrote '1\n2\n3\n4\n5\n'
    said 'seek: fell back to reading, as probing would cost more'
    fails 'only 5' --seek -k 6 -x f
    ends 0 deal --seek -k 2 -v -s 1 < <(cat f)
    said 'not a regular file'
    deal -k 2 -s 1 f | cmp - "$OUT"
    count 500000 | gzip -1 >f.gz
    ends 0 deal --seek -k 2 -v -s 1 f f.gz
    said 'compressed' 'records: 500005'
    turns '' '' --seek -k 2
    turns 'a\rb\r' 'a\rb\r' --seek -k 2 -I
}

@test "--seek reads only a little of a large file" {
    [ -r /proc/self/io ] || skip 'no count of bytes read'
    count 500000 60 >f
    # A shell's count includes the children that it has waited for.
    [ "$(sh -c 'deal --seek -k 10 f >/dev/null; sed -n "s/^rchar: //p" /proc/$$/io')" -lt 1500000 ]
}
