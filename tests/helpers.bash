# shellcheck shell=bash
# Loaded by every test file. Each test runs in an empty directory of its own.
#
# Output is compared through files, since bats's `run` drops NULs and trailing newlines.

TOP=${BATS_TEST_DIRNAME%/*}
export DEAL_BUILD=${DEAL_BUILD:-$TOP}
export PATH=$DEAL_BUILD:$PATH LC_ALL=C

setup() {
    mkdir "$BATS_TEST_TMPDIR/work" "$BATS_TEST_TMPDIR/tmp"
    cd "$BATS_TEST_TMPDIR/work" || return
    export TMPDIR=$BATS_TEST_TMPDIR/tmp
    OUT=$BATS_TEST_TMPDIR/stdout ERR=$BATS_TEST_TMPDIR/stderr TURN=0
    set -o pipefail
    trace_only_failures
}

# bats notes the call stack before every command, which costs more than most commands do.
# Noting it when one fails gives the same report.
trace_only_failures() {
    declare -F bats_debug_trap bats_error_trap >/dev/null || return 0
    trap - DEBUG
    trap 'bats_error_trap; bats_debug_trap "$BASH_SOURCE"' ERR
}

# ends STATUS COMMAND...: runs it, leaving its output in $OUT and $ERR.
ends() {
    local expected=$1 status=0
    shift
    "$@" >"$OUT" 2>"$ERR" || status=$?
    [ "$status" = "$expected" ] && return
    echo "status $status, not $expected, from: $*"
    cat "$ERR"
    return 1
}

# text_of VARIABLE FILE: reads a file without starting a process, which is what tests spend most of
# their time on. Fails if it has a NUL, or is long.
text_of() {
    [ -f "$2" ] && ! IFS= read -r -d '' -n 20000 "$1" <"$2"
}

# said TEXT...: the last command's standard error has each of them.
said() {
    local text all
    text_of all "$ERR" || all=''
    for text; do
        [[ -n $all && $all == *"$text"* ]] && continue
        grep -qF -- "$text" "$ERR" && continue
        echo "'$text' is not in: $(cat "$ERR")"
        return 1
    done
}

# wrote FORMAT: the last command's output is exactly what printf makes of that.
wrote() {
    local wanted got
    # shellcheck disable=SC2059
    printf -- "$1" >"$OUT.wanted" || return
    text_of wanted "$OUT.wanted" && text_of got "$OUT" && [ "$got" = "$wanted" ] && return
    cmp "$OUT.wanted" "$OUT" && return
    od -c "$OUT" | head
    return 1
}

said_nothing() {
    [ ! -s "$ERR" ] || diff /dev/null "$ERR"
}

# gives FORMAT ARGUMENT...: deal succeeds, writes that, and says nothing.
gives() {
    ends 0 deal "${@:2}" && wrote "$1" && said_nothing
}

# turns INPUT OUTPUT ARGUMENT...: the same, for input from a file and from a pipe. Both are formats.
turns() {
    # shellcheck disable=SC2059
    printf -- "$1" >input
    # shellcheck disable=SC2059
    gives "${@:2}" input && gives "${@:2}" < <(printf -- "$1")
}

# fails TEXT ARGUMENT...: status 1, no output, and a message with that text.
fails() {
    ends 1 deal "${@:2}" && wrote '' && said 'deal: ' "$1"
}

# warns TEXT ARGUMENT...: deal succeeds, with one warning that has the text.
warns() {
    ends 0 deal "${@:2}" && said 'deal: warning: ' "$1" || return
    local all
    text_of all "$ERR" && is "${all#*$'\n'}" ''
}

# quiet ARGUMENT...: deal succeeds, and says nothing.
quiet() {
    ends 0 deal "$@" && said_nothing
}

# refuses TEXT ARGUMENT...: status 2, before reading anything.
refuses() {
    ends 2 deal "${@:2}" <&- && wrote '' && said 'deal: ' "$1"
}

is() {
    [ "$1" = "$2" ] && return
    echo "got '$1', not '$2'"
    return 1
}

differ() {
    local status=0
    cmp -s "$1" "$2" || status=$?
    is $status 1
}

# The wc of the BSDs puts blanks before its count.
lines() {
    if [[ $OSTYPE == linux* ]]; then wc -l; else echo $(($(wc -l))); fi
}

# count N: 1 to N. BSD's seq would write a million as 1e+06.
count() {
    local i
    if [ $# = 1 ] && [ "$1" -le 500 ]; then
        for ((i = 1; i <= $1; i++)); do echo $i; done
        return
    fi
    awk -v n="$1" -v pad="${2:-0}" 'BEGIN {
        while (length(tail) < pad) tail = tail tail "x"
        tail = pad ? " " substr(tail, 1, pad) : ""
        for (i = 1; i <= n; i++) printf "%d%s\n", i, tail
    }'
}

# first_bytes N FILE: OpenBSD's head has no -c. One read must give them all, so it is not for pipes.
first_bytes() {
    dd if="$2" bs=$(($1)) count=1 2>/dev/null
}

# listing DIRECTORY: its names, hidden ones too, on one line.
# shellcheck disable=SC2030 # add_names runs in the same subshell
listing() (
    names=()
    shopt -s dotglob nullglob
    add_names "$1" ''
    echo "${names[*]-}"
)

# add_names DIRECTORY PREFIX: appends to `names` all that is under it.
# shellcheck disable=SC2031 # it runs in the subshell of listing
add_names() {
    local name
    for name in "$1"/*; do
        names+=("$2${name##*/}")
        if [ -d "$name" ] && [ ! -L "$name" ]; then add_names "$name" "$2${name##*/}/"; fi
    done
}

# eventually COMMAND...: waits for it to succeed. The limit only keeps a failure from hanging.
eventually() {
    local try
    for ((try = 0; try < 3000; try++)); do
        "$@" >/dev/null && return
        sleep 0.02
    done
    echo "never came true: $*"
    "$@"
}

# live ARGUMENT...: starts deal, as process $LIVE, on a pipe that stays open as descriptor 8.
live() {
    mkfifo "$BATS_TEST_TMPDIR/feed"
    : >"$OUT"
    deal "$@" <"$BATS_TEST_TMPDIR/feed" >"$OUT" 2>"$ERR" 3>&- &
    LIVE=$!
    exec 8>"$BATS_TEST_TMPDIR/feed"
    rm "$BATS_TEST_TMPDIR/feed"
}

# live_ends STATUS: closes that pipe and waits.
live_ends() {
    local status=0
    exec 8>&-
    wait "$LIVE" || status=$?
    is $status "$1"
}

# CI installs every tool, and sets DEAL_TEST_ALL so that a missing one cannot pass for a skip.
needs() {
    local tool
    for tool; do
        command -v "$tool" >/dev/null && continue
        [ -z "${DEAL_TEST_ALL-}" ] || return 1
        skip "needs $tool"
    done
}

# in_full: whether to run every case, as CI and `make check-long` do, and not a spread of them.
in_full() {
    [ -n "${DEAL_TEST_FULL-}" ]
}

# takes_turn N: true at every call in full, and otherwise at the first of every N.
takes_turn() {
    in_full || [ $((TURN++ % $1)) = 0 ]
}

needs_full() {
    in_full || skip 'in CI and make check-long'
}

needs_no_sanitizer() {
    [[ ${DEAL_COMPILE-} != *-fsanitize* ]] || skip 'a sanitizer needs memory of its own'
}

# macOS refuses so low a limit, and OpenBSD has none.
needs_address_limit() {
    needs_no_sanitizer
    (ulimit -v 32000) 2>/dev/null || skip 'no ulimit -v'
}

# On the BSDs, both ends of a pipe can be read and written.
has_one_way_pipes() {
    [[ $OSTYPE != *bsd* && $OSTYPE != dragonfly* ]]
}

needs_prompt_signals() {
    [[ ${DEAL_COMPILE-} != *-fsanitize=thread* ]] || skip 'ThreadSanitizer holds signals back during a read'
}

# The kernels that this build and processor have.
kernels() {
    local kernel
    for kernel in scalar sse2 avx2 avx512 neon; do
        if DEAL_SIMD=$kernel deal -e 2>/dev/null; then echo $kernel; fi
    done
}

# The kernels to repeat a test with: all in full, and otherwise the one that deal would use.
kernels_to_try() {
    if in_full; then kernels; else deal -v -e 2>&1 | sed -n 's/^simd: //p'; fi
}

# labelled_csv N: a tenth of the rows are rare, a user has five rows, and some rows have two lines.
labelled_csv() {
    awk -v n="$1" 'BEGIN {
        print "id,label,user,note"
        for (i = 1; i <= n; i++)
            printf "%d,%s,u%d,%s\n", i, (i % 10 ? i % 10 < 4 ? "mid" : "common" : "rare"), (i - 1) / 5,
                i % 7 ? "plain" : "\"two,\n,lines\""
    }'
}

# tally: how often each line comes, in order of first appearance.
tally() {
    awk '!n[$0]++ { order[++count] = $0 }
        END { for (i = 1; i <= count; i++) printf "%s=%d%s", order[i], n[order[i]], (i < count ? " " : "\n") }'
}

# json N: of every 20 records, one is an error and three are warnings. A trace has four records.
json() {
    awk -v n="$1" 'BEGIN {
        for (i = 1; i <= n; i++)
            printf "{\"n\":%d,\"http\":{\"level\":\"x\",\"ms\":%d},\"trace\":\"t%d\",\"level\":\"%s\"}\n",
                i, i % 5, (i - 1) / 4, (i % 20 == 0 ? "ERROR" : i % 20 < 4 ? "warn" : "info")
    }'
}

# messages N: of every 100 records, 1, 9 and 90 are of three kinds. The rarest has two lines.
messages() {
    awk -v n="$1" 'BEGIN {
        for (i = 1; i <= n; i++) {
            printf "2026-05-01T%02d:%02d:00 ", (i - 1) / n * 4, i % 60
            if (i % 100 == 0) printf "ERROR disk sd%d is full\n  at frame %s\n", i, i % 200 ? "one" : "two"
            else if (i % 10 == 0) printf "WARN retry %d of /jobs/%x\n", i, i * 7919
            else printf "INFO served 10.0.%d.%d in %dms\n", i % 256, i % 7, i
        }
    }'
}

# column N: that field of each line, sorted, on one line.
column() {
    cut -f "$1" | sort -n | paste -s -d ' ' -
}

# levels: how many records of `json` have each level.
levels() {
    sed 's/.*"level":"//; s/"}//' | sort | uniq -c | awk '{ print $2 "=" $1 }' | paste -s -d ' ' -
}

has_lines() {
    [ "$(lines <"$OUT")" = "$1" ]
}
