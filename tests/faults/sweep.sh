#!/bin/sh
# sweep.sh INPUT ARGUMENT...: runs the faulty build with INPUT piped in, failing each call in turn.
# Every run must give the right sample, or status 1 and a message, and leave nothing behind.
# The job may write any files in out/. Each run finds there out/a, out/c.gz and whatever the caller
# has put there, and so does the caller afterwards. Prints the kinds of failure that it caused.
# Without DEAL_TEST_FULL it fails every rename, but only calls 1, 10, 91 and so on of other kinds.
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
each=${DEAL_TEST_LONG:+1000}

# The names and contents of all that a run may have written.
state() {
    for file in tmp/* tmp/.[!.]* out/* out/.[!.]*; do
        [ ! -e "$file" ] || set -- "$@" "$file"
    done
    cksum "$@"
}

restore() {
    rm -rf out
    cp -Rp out.old out
}

has_message() {
    while read -r line; do
        case $line in 'deal: '?*) return 0 ;; esac
    done <stderr
    return 1
}

attempt() {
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

# Where the way back fails too, each old file is in its place, or where the message says.
old_files_exist() {
    for old in out.old/*; do
        name=out/${old#*/}
        moved=$(sed -n "s|^deal: warning: $name: .*its old contents are in ||p" stderr)
        cmp -s "$old" "${moved:-$name}" || complain "$name is lost"
    done
    restore
}

judge() {
    reached=no
    while read -r word detail; do
        [ "$word $detail" != "failed $kind" ] || reached=yes
        if [ "$word" = child ] && kill -0 "$detail" 2>/dev/null; then complain 'a child is left'; fi
    done <log
    if [ $status = 0 ]; then
        [ "$(state stdout)" = "$right" ] || complain 'status 0 with the wrong result'
        [ "$writes" = no ] || restore
        return
    fi
    [ $status = 1 ] || complain "status $status"
    [ $reached = yes ] || complain 'it failed without cause'
    has_message || complain 'no message'
    case $plan in
    *+) old_files_exist ;;
    *) [ "$(state)" = "$untouched" ] || complain 'a file is damaged or left behind' ;;
    esac
}

# in_turn BEFORE AFTER ARGUMENT...: fails each call of $kind, with that text around it in the plan.
in_turn() {
    before=$1 after=$2 call=1
    shift 2
    while plan=$before$kind:$call$after && attempt "$@" && judge && [ $reached = yes ]; do
        if [ -z "${DEAL_TEST_FULL-}" ] && [ "$kind" != rename ]; then
            call=$((call * 9))
        elif [ $call -ge "${each:-30}" ]; then
            # A job that spills makes thousands of like calls, so after the first, take strides.
            call=$((call + call / 2))
        fi
        call=$((call + 1))
    done
}

echo 'old a' >out/a
echo 'old c' >out/c.gz
rm -rf out.old
cp -Rp out out.old
untouched=$(state)

plan=none kind=none writes=no
attempt "$@"
[ $status = 0 ] || complain 'the job itself fails'
right=$(state stdout)
[ "$(state)" = "$untouched" ] || writes=yes
kinds=$(sed -n 's/^called //p' log)
restore

plan=stutter
attempt "$@"
judge

for kind in $kinds; do
    # A file that cannot be removed is bound to stay.
    [ "$kind" != unlink ] || continue
    in_turn '' '' "$@"
    [ $call = 1 ] || printf '%s ' "$kind"
done

# A job that links has a way back. Try it without hard links, and with that way failing too.
echo "$kinds" | grep -qx link || exit 0
kind=rename
in_turn '' + "$@"
in_turn link:1+, '' "$@"
in_turn link:1+, + "$@"
