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

@test "colour codes do not hide the words of a kind" {
    printf '\033[31mERROR\033[0m disk 1\n\033[1;32mINFO\033[0m disk 2\nERROR disk 3\n' >log
    is "$(deal -k 1 --kinds --stands-for log | cut -f 1 | sort | paste -s -d ' ' -)" '1 2'
}

@test "a name on a plain log gets the hint of a field number, or --kinds" {
    ends 2 deal -k 1 -g level < <(messages 5)
    said 'field number' --kinds
}
