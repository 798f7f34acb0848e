#!/bin/sh
# bench.sh [JOB]...: runs the jobs of jobs.txt beside the peers on PATH, and prints a table.
# BENCH_DIR keeps the data between runs; BENCH_ROUNDS sets how often each command is timed.
# BENCH_BASELINE names an earlier build of deal, than which no job may be slower.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
tools=$DEAL_BUILD/build
rounds=${BENCH_ROUNDS:-5}
PATH=$DEAL_BUILD:$PATH
mkdir -p "${BENCH_DIR:=$tools/bench}"
cd "$BENCH_DIR"

# time_once JOB COMMAND: prints milliseconds and KiB.
time_once() {
    # shellcheck disable=SC2086 # start-up is timed without a shell, so split the command here
    case $1 in
    start-up) "$tools/measure" 200 $2 ;;
    cold-*)
        dd if="${2##* }" iflag=nocache count=0 status=none
        "$tools/measure" 1 sh -c "$2"
        ;;
    *) "$tools/measure" 1 sh -c "$2" ;;
    esac </dev/null
}

is_installed() {
    for peer in shuf tsv-sample mlr terashuf igzip bgzip pigz libdeflate-gzip zstd seqtk jq; do
        case " $1 " in *" $peer "*) command -v $peer >/dev/null || return 1 ;; esac
    done
}

# lines_of JOB: its line of jobs.txt and the indented ones after it.
lines_of() {
    awk -v job="$1:" '/^[^ ]/ { mine = $1 == job } mine && NF { sub(/^ +/, ""); print }' "$here/jobs.txt"
}

# baseline_of JOB: a line more for it, unless that build lacks one of its options.
baseline_of() {
    [ -n "${BENCH_BASELINE-}" ] || return 0
    command=$(lines_of "$1" | sed "s/^[^ ]* //; s|deal |$BENCH_BASELINE |; q")
    # A limit on processor time also leaves out a job that the earlier build would never finish.
    # shellcheck disable=SC3045 # every shell has ulimit -t
    (ulimit -t 30 && sh -c "$command") </dev/null >/dev/null 2>&1 || return 0
    echo "<=1.03: $command"
}

# Commands take turns, so that a noisy spell falls on all of them. Round 0 warms the cache.
run_job() {
    lines=$(lines_of "$1" && baseline_of "$1")
    round=0
    while [ $round -le "$rounds" ]; do
        printf '%s\n' "$lines" | while IFS= read -r line; do
            command=${line#*: }
            if [ "${line%%:*}" = MiB ]; then
                figures='0 0'
            elif is_installed "$command"; then
                figures=$(time_once "$1" "$command") || figures=failed
            else
                continue
            fi
            [ $round = 0 ] || printf '%s\t%s\t%s\n' "${line%%:*}" "$command" "$figures"
        done
        round=$((round + 1))
    done | awk -f "$here/report.awk"
}

# shellcheck disable=SC2046 # job names are single words
[ $# -gt 0 ] || set -- $(sed -En '/^(big|cold)-/d; s/^([a-z-]+):.*/\1/p' "$here/jobs.txt")
echo '| command | ms | MiB | deal against it | target |'
echo '|---|--:|--:|---|---|'
failed=''
for job; do
    [ -n "$(lines_of "$job")" ] || { echo "there is no job named $job" >&2 && exit 2; }
    case $job in
    cold-*)
        dd if="$here/jobs.txt" iflag=nocache count=0 2>/dev/null ||
            { echo "skipping $job, which needs GNU dd to empty the cache" >&2 && continue; }
        ;;
    esac
    status=0
    # shellcheck disable=SC2046 # any word of a command may name data
    sh "$here/data.sh" $(lines_of "$job" | sed 's/^[^ ]*//' | tr -cs 'a-z0-9.-' ' ') || status=$?
    [ $status != 77 ] || continue
    [ $status = 0 ] || exit $status
    case $(lines_of "$job") in *LINES_IN_LOG*) export LINES_IN_LOG=$(($(wc -l <log))) ;; esac
    run_job "$job" || failed="$failed $job"
done
[ -z "$failed" ] || { echo "these jobs failed:$failed" >&2 && exit 1; }
