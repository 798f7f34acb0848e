#!/bin/sh
# sweep.sh INPUT ARGUMENT...: runs the faulty build with INPUT piped in, failing each call in turn.
# Every run must give the right sample, or status 1 and a message, and leave nothing behind.
# The job may write out/a, out/b and out/c.gz. Prints the kinds of failure that it caused.
set -u

# Starting processes is most of the cost, so one time limit serves all the runs.
if [ -z "${DEAL_SWEEP_LIMITED-}" ] && command -v timeout >/dev/null; then
    DEAL_SWEEP_LIMITED=1 exec timeout "${DEAL_TEST_LONG:+1}900" sh "$0" "$@"
fi
trap 'complain "it hangs"' TERM

input=$1
shift
mkdir -p tmp out
export TMPDIR="$PWD/tmp" DEAL_FAULT_LOG="$PWD/log"

# The names and contents of all that a run may have written.
state() {
    for file in tmp/* tmp/.[!.]* out/* out/.[!.]*; do
        [ ! -e "$file" ] || set -- "$@" "$file"
    done
    cksum "$@"
}

is_old() {
    { read -r line && [ "$line" = old ] && ! read -r line && [ -z "$line" ]; } <"$1"
}

untouched() {
    for file in tmp/* tmp/.[!.]* out/* out/.[!.]*; do
        case $file in out/a | out/c.gz) ;; *) [ ! -e "$file" ] || return 1 ;; esac
    done
    is_old out/a && is_old out/c.gz
}

has_message() {
    while read -r line; do
        case $line in 'deal: '?*) return 0 ;; esac
    done <stderr
    return 1
}

attempt() {
    echo old >out/a
    echo old >out/c.gz
    [ ! -e out/b ] || rm out/b
    : >log
    if [ "$input" = /dev/null ]; then
        DEAL_FAULT=$plan "$DEAL_BUILD/build/faulty" "$@" </dev/null >stdout 2>stderr
    else
        # shellcheck disable=SC2002 # the point is a pipe
        cat "$input" | DEAL_FAULT=$plan "$DEAL_BUILD/build/faulty" "$@" >stdout 2>stderr
    fi
    status=$?
}

complain() {
    echo "with $plan: $1"
    cat stderr
    exit 1
}

judge() {
    reached=no
    while read -r word number; do
        [ "$word" != failed ] || reached=yes
        if [ "$word" = child ] && kill -0 "$number" 2>/dev/null; then complain 'a child is left'; fi
    done <log
    if [ $status = 0 ]; then
        [ "$(state stdout)" = "$right" ] || complain 'status 0 with the wrong result'
    else
        [ $status = 1 ] || complain "status $status"
        [ $reached = yes ] || complain 'it failed without cause'
        has_message || complain 'no message'
        untouched || complain 'a file is damaged or left behind'
    fi
}

each=${DEAL_TEST_LONG:+1000}
plan=none
attempt "$@"
[ $status = 0 ] || complain 'the job itself fails'
right=$(state stdout)

plan=stutter
attempt "$@"
judge

for kind in allocate open read write sync close link rename chmod xattr spawn thread; do
    call=1
    while plan=$kind:$call && attempt "$@" && judge && [ $reached = yes ]; do
        # A job that spills makes thousands of like calls, so after the first, take strides.
        [ $call -lt "${each:-30}" ] || call=$((call + call / 2))
        call=$((call + 1))
    done
    [ $call = 1 ] || printf '%s ' $kind
done
