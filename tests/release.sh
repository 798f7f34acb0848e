#!/bin/sh
# release.sh DEAL [PATTERN]: runs that program over a grid of options, on inputs large enough for
# threads and temporary files, and prints a digest of each result. The output must equal
# fixtures/release.txt, which 1.0.0 made. PATTERN picks some cases by a regular expression.
# With RELEASE_DIR set, the inputs are kept there.
set -euf
export LC_ALL=C

here=$(cd "$(dirname "$0")" && pwd)
case $1 in
*/*) deal=$(cd "$(dirname "$1")" && pwd)/${1##*/} ;;
*) deal=$1 ;;
esac
work=${RELEASE_DIR:-$(mktemp -d)}
[ -n "${RELEASE_DIR-}" ] || trap 'rm -r "$work"' EXIT
mkdir -p "$work"
cd "$work"

records() {
    awk -v kind="$1" -v first="$2" -v last="$3" -f "$here/release/records.awk"
}

# save NAME: puts the input's header on some records, and encodes them as its name says.
save() {
    case $1 in
    tsv) printf 'id\tuser\tgroup\tweight\ttext\n' && cat ;;
    csv) printf 'id,"a\nnote",user,group,weight,text\n' && cat ;;
    excel) printf '\357\273\277id;note;user;group;weight;text\r\n' && cat ;;
    nul) tr "\n'" '\0\n' ;;
    cr) tr '\n' '\r' ;;
    utf16) printf '\377\376' && save tsv | iconv -f UTF-8 -t UTF-16LE ;;
    open) printf '\357\273\277%s' "$(cat)" ;;
    *) cat ;;
    esac
}

# input NAME KIND RECORDS: writes it whole, and in parts of which one has a single record.
input() {
    records "$2" 1 $(($3 / 3)) >part.1
    records "$2" $(($3 / 3 + 1)) $(($3 / 3 + 1)) >part.2
    records "$2" $(($3 / 3 + 2)) "$3" >part.3
    cat part.1 part.2 part.3 | save "$1" >"$1"
    for part in 1 2 3; do save "$1" <part.$part >"$1.$part"; done
    for file in "$1" "$1.1"; do gzip -1 <"$file" >"$file.gz"; done
}

# damaged NAME INPUT TEXT: the input's parts, with that text deep in the third and again at its end.
damaged() {
    for part in 1 2; do cp "$2.$part" "$1.$part"; done
    # shellcheck disable=SC2059
    { cat "$2.3" && printf "$3" && records "$2" 1 4000 && printf "$3"; } >"$1.3"
    # shellcheck disable=SC2059
    { cat "$2" && printf "$3" && records "$2" 1 4000 && printf "$3"; } >"$1"
    gzip -1 <"$1" >"$1.gz"
}

make_inputs() {
    input log log 90000
    input short short 300000
    input utf16 tsv 12000
    for name in tsv csv excel reads traces mixed; do input $name $name 30000; done
    for name in nul cr open; do input $name log 30000; done

    damaged log-weight log '1 u1 g1 -5 x\n'
    damaged log-field log 'lonely\n'
    damaged csv-weight csv '1,"a\nb",u1,g1,-5,x\n'
    damaged csv-field csv '1,"a\nb"\n'
    damaged traces-weight traces '2026-1 u1 g1 -5 x\n\tat x\n'
    damaged reads-cut reads '1 u1 g1 1 x\n'
    for part in '' .1 .2 .3; do cp "csv$part" "csv-quote$part"; done
    for file in csv-quote csv-quote.3; do { echo '1,"never closed' && records log 1 9000; } >>$file; done
    gzip -1 <csv-quote >csv-quote.gz
    : >made
}

failures() {
    while read -r name options; do
        for route in 'file 1' 'file 2' 'pipe 5' 'parts 2' 'gzip 2'; do
            echo "${route% *} $name $options -j ${route#* } -s 1"
        done
    done <<'CASES'
log-weight -k 5 -w 4
log-field -k 5 -g 3
log-field -p 1% -c 2
csv-weight --csv -k 5 -w weight
csv-field --csv -k 20% -g group
csv-quote --csv -k 5
csv-quote --csv -k 5 -g group
traces-weight --start ^[0-9]{4}- -k 5 -w 4
reads-cut -L 4 -k 5
log -k 5 -n 89999
log -k 5 -n 90001 -I
csv --csv -k 30001 -x
CASES
}

# run ROUTE INPUT OPTION...
run() {
    route=$1 name=$2
    shift 2
    # shellcheck disable=SC2002 # it must be a pipe
    case $route in
    file) "$deal" "$@" "$name" ;;
    stdin) "$deal" "$@" <"$name" ;;
    pipe) cat "$name" 2>/dev/null | "$deal" "$@" ;;
    parts) "$deal" "$@" "$name.1" "$name.2" "$name.3" ;;
    gzip) "$deal" "$@" "$name.gz" ;;
    gzip-pipe) cat "$name.gz" | "$deal" "$@" ;;
    packed-parts) cat "$name.2" | "$deal" "$@" "$name.1.gz" - "$name.3" ;;
    shards) for part in 1 2 3; do "$deal" "$@" --shard $part "$name.$part"; done | "$deal" --merge ;;
    esac
}

[ -f made ] || make_inputs
{ awk -f "$here/release/grid.awk" && failures; } | grep -E -e "${2-.}" | while read -r words; do
    status=0
    # shellcheck disable=SC2086 # a list of words
    run $words >sample 2>said </dev/null || status=$?
    # How much a failing run has written by then is not promised.
    result="status $status"
    [ $status != 0 ] || result=$(cksum <sample)
    case $words in *--rest*) result="$result, rest $(cksum <rest)" ;; esac
    [ ! -s said ] || result="$result, $(cat said)"
    printf '%s: %s\n' "$words" "$result"
done | tr '\t' ' '
