#!/bin/sh
# run.sh [NAME | -NAME]...: runs each tests/NAME.bats, or all but each -NAME, DEAL_TEST_JOBS files
# at a time. `make check` builds what they need first.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
if command -v bats >/dev/null; then
    bats='bats'
elif command -v npx >/dev/null; then
    # Not every npm links this package's command, so look in the folders that npx puts on PATH.
    # shellcheck disable=SC2016 # for the shell that npx starts
    bats=$(npx --yes --package=bats@1.11.1 -c 'IFS=:; for bin in $PATH; do
        bats=${bin%/.bin}/bats/bin/bats; [ ! -f "$bats" ] || { echo "$bats"; exit; }; done; exit 1') ||
        { echo 'npx could not fetch bats-core: install the "bats" package.' >&2 && exit 1; }
else
    echo 'The tests need bats-core: install the "bats" package (Debian, Fedora) or "bats-core" (Homebrew).' >&2
    exit 1
fi

# The longest files start first, so that no processor is left with one of them at the end.
all_names() {
    for file in release fairness faults fairness-features seeds sampling safety gzip memory-threads "$here"/*.bats; do
        basename "$file" .bats
    done
}

chosen_names() {
    case ${1--} in
    -*) all_names | awk -v unwanted=" $* " '!seen[$0]++ && !index(unwanted, " -" $0 " ")' ;;
    *) printf '%s\n' "$@" | awk '!seen[$0]++' ;;
    esac
}

[ -z "${DEAL_TEST_LONG-}" ] || export DEAL_TEST_FULL=1 DEAL_TEST_SCALE="${DEAL_TEST_SCALE:-25}"
# Tests run make themselves, and must not inherit this one's settings.
unset MAKEFLAGS MFLAGS MAKELEVEL
# Loading a locale is a good part of starting each of bats's own processes.
export LC_ALL=C
# Some tests mostly wait.
jobs=${DEAL_TEST_JOBS:-$(($(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1) + 1))}
logs=$(mktemp -d)
trap 'rm -r "$logs"' EXIT
trap 'exit 1' HUP INT TERM

# Each job names its log when it is done. The shell's & would make the tests ignore SIGINT.
# shellcheck disable=SC2016 # for the shell that xargs starts
one_file='{ "$0" --tap "$1/$3.bats" || echo "bats failed with status $?"; } </dev/null >"$2/$3" 2>&1; echo "$2/$3"'

{ chosen_names "$@" | xargs -n 1 -P "$jobs" sh -c "$one_file" "$bats" "$here" "$logs" || echo; } |
    while IFS= read -r log; do
        sed -E "/^1\.\./d; s/^((not )?ok) [0-9]+/\1 - ${log##*/}:/" "$log" || echo 'bats failed to start'
    done | tee "$logs/.all"

awk '
    /^ok .* # skip/ { skipped++; next }
    /^ok / { passed++ }
    /^not ok / { failed++ }
    /^bats failed/ { broken = 1 }
    END {
        printf "1..%d\n%d passed, %d failed, %d skipped\n", passed + failed + skipped, passed, failed, skipped
        exit broken || failed || !passed
    }' "$logs/.all"
