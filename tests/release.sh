#!/bin/sh
# release.sh [-r RELEASE] DEAL [PATTERN]: runs that program over a grid of options, on inputs
# large enough for threads and temporary files, and prints a checksum of each result. The output must
# equal what the release gave: fixtures/release.txt for 1.0, the default, and release-1.1.txt for 1.1,
# and so on.
# PATTERN picks the cases that match a regular expression.
# With RELEASE_DIR set, the inputs are kept there.
set -euf
export LC_ALL=C

release=1.0
while getopts r: option; do
    case $option in
    r) release=$OPTARG ;;
    *) exit 2 ;;
    esac
done
shift $((OPTIND - 1))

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
    case $1 in
    stanzas | ledger | marked) set -- "$@" -f "$here/release/cases.awk" -f "$here/release/records-1.2.awk" ;;
    *) set -- "$@" -f "$here/release/records.awk" ;;
    esac
    kind=$1 first=$2 last=$3
    shift 3
    awk -v kind="$kind" -v first="$first" -v last="$last" "$@"
}

# save NAME: puts the input's header on some records, and encodes them as its name says.
save() {
    case $1 in
    tsv) printf 'id\tuser\tgroup\tweight\ttext\n' && cat ;;
    csv) printf 'id,"a\nnote",user,group,weight,text\n' && cat ;;
    excel) printf '\357\273\277id;note;user;group;weight;text\r\n' && cat ;;
    ledger) printf 'id,user,group,weight\n' && cat ;;
    vcf) printf '##fileformat=VCFv4.3\n##source=a b\n#id\tuser\tgroup\tweight\ttext\n' && cat ;;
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

inputs_1_0() {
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
}

inputs_1_1() {
    for name in log tsv csv excel plain; do input $name $name 30000; done
    for name in json logfmt reads traces; do input $name $name 18000; done
    input vcf tsv 30000

    # The gzip index takes only files of 1 MiB or more, and several of like size.
    for part in 1 2 3; do
        records noise $((part * 15000 - 14999)) $((part * 15000)) >noise.$part
        gzip -$((part * 2 - 1)) <noise.$part >noise.$part.gz
        [ $(($(wc -c <noise.$part.gz))) -gt 1048576 ]
    done
    { head -n 7001 noise.2 | gzip -1 && sed 1,7001d noise.2 | gzip -1; } >noise.members.gz
}

inputs_1_2() {
    for name in log tsv csv excel marked; do input $name $name 30000; done
    for name in json traces; do input $name $name 18000; done
    for name in stanzas ledger; do input $name $name 60000; done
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

cases() {
    case $release in
    1.0) awk -f "$here/release/cases.awk" -f "$here/release/grid.awk" && failures ;;
    *) awk -f "$here/release/cases.awk" -f "$here/release/designs.awk" -f "$here/release/grid-$release.awk" ;;
    esac
}

# shards 'PART...' OPTION...
shards() {
    parts=$1
    shift
    for part in $parts; do "$deal" "$@" --shard "$part" "$name.$part" || return; done
}

# The name and digest of each file in out/, which is then removed.
written() {
    set +f
    for file in out/*; do
        case $file in
        *.gz) echo "$(gzip -dc <"$file" | cksum) $file" ;;
        *) [ ! -e "$file" ] || cksum "$file" ;;
        esac
    done | paste -s -d ' ' -
    rm -r out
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
    gzips) "$deal" "$@" "$name.1.gz" "$name.2.gz" "$name.3.gz" ;;
    mixed-gzips) "$deal" "$@" "$name.3.gz" "$name.1" "$name.members.gz" "$name.1.gz" ;;
    shards) shards '1 2 3' "$@" | "$deal" --merge ;;
    fewer) shards '3 1 2' "$@" | "$deal" --merge -k 3 ;;
    tree) { shards 3 "$@" && shards '2 1' "$@" | "$deal" --merge --shard 4; } | "$deal" --merge -m 1M ;;
    esac
}

if [ ! -f "made-$release" ]; then
    case $release in
    1.0) inputs_1_0 ;;
    1.1) inputs_1_1 ;;
    1.2) inputs_1_2 ;;
    *) echo "there is no grid for $release" >&2 && exit 2 ;;
    esac
    : >"made-$release"
fi

cases | grep -E -e "${2-.}" | while read -r words; do
    status=0
    case $words in *' out/'*) mkdir -p out ;; esac
    # shellcheck disable=SC2086 # a list of words
    run $words >sample 2>said </dev/null || status=$?
    # How much a failing run has written by then is not promised.
    result="status $status"
    [ $status != 0 ] || result=$(cksum <sample)
    case $words in *--rest*) result="$result, rest $(cksum <rest)" ;; esac
    case $words in *' out/'*) result="$result, files $(written)" ;; esac
    # Only the first grid pins messages, so that the later options may gain warnings.
    # The error for a negative weight ends with advice, which is not part of what 1.0.0 pins.
    [ "$release" != 1.0 ] || [ ! -s said ] || result="$result, $(sed 's/; --negative=abs .*//' said | paste -s -d " " -)"
    printf '%s: %s\n' "$words" "$result"
done | tr '\t' ' '
