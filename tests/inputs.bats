# Inputs that change, that are not what they seem, or that ask for the impossible.

load helpers


# meanwhile COMMAND ARGUMENT...: runs it when deal has opened the FIFO `gate`, one of its inputs.
meanwhile() {
    rm -f gate
    mkfifo gate
    deal "${@:2}" >"$OUT" 2>"$ERR" 3>&- &
    # shellcheck disable=SC2034 # for live_ends
    LIVE=$!
    { echo gate && eval "$1"; } >gate
}

@test "logs that rotate during the run are read as they were" {
    echo new >a.log
    echo old >a.log.1
    meanwhile 'mv a.log.1 a.log.2; mv a.log a.log.1; echo newer >a.log' -p 1 gate a.log a.log.1
    live_ends 0
    wrote 'gate\nnew\nold\n'
}

@test "past the limit on descriptors, a log that has rotated is an error" {
    local n
    for n in {1..80}; do echo "$n" >"log.$n"; done
    (
        ulimit -n 40
        meanwhile : -p 1 gate log.{1..80}
        live_ends 0
        { echo gate && count 80; } | cmp - "$OUT"
        meanwhile 'mv log.80 log.81; mv log.79 log.80; echo 00 >log.79' -k 5 gate log.{1..80}
        live_ends 1
        said log.79
        wrote ''
    )
}

@test "a file that is made anew between passes is read as it was" {
    count 99 >a
    meanwhile 'rm a; count 99 | tr 0-9 a-j >a' -k 10% --rest r a gate
    live_ends 0
    sort -n "$OUT" r | cmp - <(echo gate && count 99)
}

@test "a file that is empty at the start, or has no blocks, is sampled as it was" {
    local design
    for design in '-k 100%' '-k 1e9' '-p 1'; do
        : >empty
        rm -f hole
        dd if=/dev/null of=hole bs=1 seek=2 2>/dev/null
        # shellcheck disable=SC2086 # a list of words
        meanwhile 'echo late | tee -a hole >>empty' $design -I gate empty hole
        live_ends 0
        wrote 'gate\n\0\0\n'
    done
}

@test "a log that starts to grow between two passes displaces no record" {
    : >log
    count 400000 >big
    mkfifo sample
    deal -j 1 -k 1e9 -I big log big >sample 3>&- &
    { dd bs=1 count=1 2>/dev/null && count 9 >log && cat; } <sample | cmp - <(cat big big)
}

@test "a pattern from another dialect is refused, with what to write" {
    refuses '[0-9]' -k 1 --start '^\d'
    refuses '[0-9]' -k 1 --keep 'status=5\d\d'
    refuses --keep -k 1 --keep '(?i)error'
    turns 'a\\d\nb\n' 'a\\d\n' -k 0 --keep '\\d'
}

@test "a --start that never matches brings a warning" {
    count 10 >f
    warns --start -k 1 --start ^Q f
    cmp f "$OUT"
    warns --start -k 50% --start ^Q < <(cat f)
    quiet -k 1 --start '^1$' f
    quiet -k 1 --start ^7 f
    quiet -k 1 --start ^Q /dev/null
    quiet -k 1 --keep ^Q f
}

@test "a share that rounds away brings a warning with both totals" {
    count 80 | awk '{ print int(($1 - 1) / 4) }' >f
    warns --proportional -k 10% -g 1 f
    wrote ''
    said ' 0' ' 8'
    warns --proportional -k 13% -g 1 f
    said ' 20' ' 10'
    warns rounding -k 10% -g 1 -w 1 f
    quiet -k 50% -g 1 f
    quiet -k 0% -g 1 f
}

@test "-x at a merge knows of a group that had no pick" {
    printf 'a 1\nb 0\n' >f
    fails "'b'" -k 1 -g 1 -w 2 -x f
    deal -k 1 -g 1 -w 2 --shard x f >x
    fails "'b'" --merge -x x
    deal --merge --shard tree x >tree
    fails "'b'" --merge -x tree
    gives 'a 1\n' --merge x
    echo 'b 2' | deal -k 1 -g 1 -w 2 --shard y >y
    is "$(deal --merge -x x y | lines)" 2
}

@test "line ends that change bring a warning, and for CSV the rows or an error" {
    printf 'a\rb\rc\n' >f
    warns CR -k 1 f
    cmp f "$OUT"
    printf 'a\r\nb\nc\r\n' >f
    quiet -k 1 f
    rows() { count 20000 | sed 's/$/,x/' | tr '\n' "$1"; }
    { printf 'a,b\r' && rows '\r' && rows '\n'; } >f
    fails CR --csv -k 1 f
    { printf 'a,b\n' && rows '\n' && rows '\r'; } >f
    fails CR --csv -k 1 f
    turns 'a,b\n1,"x\ry"\n' 'a,b\n1,"x\ry"\n' --csv
}

@test "a line feed at the very end of CSV rows that end in CR ends the last one" {
    local ending
    for ending in '\n' '\r\n' '\n\n'; do
        turns "x,y\\r1,2\\r3,4$ending" 'record,x,y\r1,1,2\r2,3,4\r' --csv -N -I
    done
    { count 200000 | sed 's/$/,1/' | tr '\n' '\r' && echo 'last,2'; } >f
    deal --csv -w 2 -k 1M -I f | cmp - <(tr '\n' '\r' <f)
}

@test "a blank line that has no field is never picked, shifts no pick, and goes to --rest" {
    local design
    count 30 | awk '{ print $1, $1 % 4 + 1 }' >clean
    awk 'NR % 9 == 1 { print "" } { print } END { print "" }' clean >f
    for design in '-p 0.5 -c 2' '-k 2 -c 2' '-k 2 -g 2' '-k 50% -g 2' '-k 9 -w 2' '--every 2 -g 2' \
        '-k 9 -w 2 --proportional' '-k 1 -g 2 --window 99'; do
        takes_turn 3 || continue
        echo "$design"
        # shellcheck disable=SC2086
        set -- -s 1 $design
        quiet "$@" --rest rest f
        deal "$@" clean | cmp - "$OUT"
        sort "$OUT" rest | cmp - <(sort f)
    done
    deal --split 2 -g 2 -I f | cut -f 2 | cmp - f
}

@test "a value that is set apart from -H or --kinds gets a hint" {
    printf 'a\nb\n' >f
    ends 1 deal --csv -H 2 f
    said --header=2
    fails --header=2 -k 1 -H 2 f
    fails --header=# --header '#' f
    fails --kinds=msg -k 1 --kinds msg f
    fails 'No such file' -k 1 --kinds app.log
    is "$(grep -c kinds "$ERR")" 0
}

@test "a totals row brings a warning" {
    printf 'who,sum\na,1\nb,2\nTotal,3\n' >f
    warns total --csv -k 1 -w sum f
    warns total --csv -k 50% -w sum --rest rest f f
    printf 'who,sum\na,1\nb,2\nTotal Oil,7\n' >f
    quiet --csv -k 1 -w sum f
}

@test "points that seem to separate thousands bring a warning" {
    printf 'who;sum\na;1.234\nb;999\nc;12.500\n' >f
    warns --decimal=, --csv -k 1 -w sum f
    quiet --csv -k 1 -w sum --decimal=, f
    quiet --csv -k 1 -w sum --decimal=. f
    printf 'who;sum\na;1.234\nb;999\nc;12.5\n' >f
    quiet --csv -k 1 -w sum f
}

@test "options that do not suit the file bring a warning" {
    printf 'ctrl\tdose\ng1\t0\t5\ng2\t7\t0\n' >f
    warns 3 --csv -k 1 -w dose f
    printf 'who,city\nA B,New York\nC D,New York\n' >f
    warns --csv -H -k 1 -g 2 f
    printf '{"a":1}\n{"a":2}\n' >f
    warns JSON --csv f
    warns JSON -k 1 -g 1 f
    fails JSON --csv -k 1 -g a f
    fails JSON -H -k 1 -g a f
    printf '##fileformat=VCFv4.2\n#CHROM\tPOS\na\t1\n' >f
    warns --header= -H f
}

@test "a job that cannot fit is refused at once" {
    needs timeout
    limited() { (ulimit -f 20000 && timeout 60 deal "$@"); }
    count 10 >f
    ends 1 limited -r -k 1e15 -w 1 f
    said '-r | head -n K'
    ends 1 limited -r -k 1e15 -g 1 f
    said '-r | head -n K'
    ends 1 limited -r -k 1e15 f
    said '-r | head -n K'
    ends 1 limited -i 1-1e14
    said "$TMPDIR"
    ends 1 limited -i 1-1e14 --split 2
    said "$TMPDIR"
}

# outcome COMMAND...: its status and messages, and its output if it succeeds.
outcome() {
    "$@" 2>&1 >sample < <(cat f) && cat sample || echo "status $?"
}

@test "tiny blocks give the same picks, errors and line numbers at any -j" {
    stutter() { DEAL_FAULT=stutter "$DEAL_BUILD/build/faulty" "$@"; }
    local last design jobs
    for last in 'z,1,g,c' 'z,"1,5",g,c' 'z,oops' 'z,1' 'z,1,"open'; do
        count 400 | awk 'BEGIN { print "n,w,g,c" }
            { printf "%d,%s,\"g\n%d\",c%d\r\n", $1, ($1 == 9 ? "" : $1 == 200 ? "\"1,234\"" : $1 % 5 ".5"), $1 % 7, $1 / 3 }' >f
        echo "$last" >>f
        for design in '-k 5 -w w -g g' '-k 20% -c c -g g' '--split 3 -g g:3' '-k 9 -w w --proportional --keep ^7' \
            '-k 2 --kinds=c --window 70'; do
            takes_turn 6 || continue
            echo "$last $design"
            # shellcheck disable=SC2086
            set -- -s 1 --csv -N --stands-for $design
            outcome deal "$@" >expected
            for jobs in 1 4; do outcome stutter "$@" -j $jobs | diff expected -; done
        done
    done
    grep -q 'line 802' expected
}

@test "a file of blank rows does not hide the header of the next" {
    echo >blank
    printf 'a;b\n5;6\n' >table
    gives 'a;b\n5;6\n' --csv -g a -k 1 blank blank table
}

@test "the wrong end of a pipe as standard input is an error" {
    ends 1 bash -c 'set -o pipefail; deal -k 1 0>&1 | cat'
    said 'standard input: cannot read'
}
