#!/bin/sh
# sweep.sh INPUT ARGUMENT...: runs the faulty build with INPUT piped in, failing each call in turn.
# Every run must give the right sample, or status 1 and a message, and leave nothing behind.
# The job may write out/a, out/b and out/c.gz. Prints the kinds of failure that it caused.
set -u

input=$1
shift
mkdir -p tmp out
export TMPDIR="$PWD/tmp" DEAL_FAULT_LOG="$PWD/log"
limit=$(command -v timeout) && limit="$limit 120"

# The names and contents of all that a run may have written.
state() {
    for file in tmp/* tmp/.[!.]* out/* out/.[!.]*; do
        [ ! -e "$file" ] || set -- "$@" "$file"
    done
    cksum "$@"
}

attempt() {
    echo old >out/a
    echo old >out/c.gz
    [ ! -e out/b ] || rm out/b
    : >log
    # shellcheck disable=SC2002 # the point is a pipe
    cat "$input" | DEAL_FAULT=$plan $limit "$DEAL_BUILD/build/faulty" "$@" >stdout 2>stderr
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
        grep -q '^deal: .' stderr || complain 'no message'
        [ "$(state)" = "$untouched" ] || complain 'a file is damaged or left behind'
    fi
}

each=${DEAL_TEST_LONG:+1000}
plan=none
attempt --version
untouched=$(state)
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
