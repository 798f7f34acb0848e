# No path, descriptor, signal, tool setting or failed call makes an output lose a record or widen access.

load helpers

# FreeBSD has only the first three, unless fdescfs is mounted. The shell's own test would not look.
has_dev_fd() {
    ls /dev/fd/4 4</dev/null >/dev/null 2>&1
}

@test "a descriptor is appended to, however it is named" {
    local path names=(/dev/stdout //dev/./stdout /dev/../dev/fd/1 link chain fds/1)
    if has_dev_fd; then names+=(/dev/fd/4); fi
    ln -s /dev/stdout link
    ln -s link chain
    ln -s /dev/fd fds
    [ ! -d /proc/thread-self/fd ] || names+=(/proc/self/fd/1 //proc/thread-self/fd/4)
    for path in "${names[@]}"; do
        echo old >log
        deal -e new -o "$path" >>log 4>&1
        deal -k 0 -e rest -o /dev/null --rest "$path" 1<>log 4>&1
        is "$path $(cat log)" "$path "$'old\nnew\nrest'
    done
    (cd /dev && deal -e last -o stdout) >>log
    is "$(lines <log) $(listing .)" '4 chain fds link log'
}

needs_procfs() {
    [ -d /proc/thread-self/fd ] || skip "needs Linux's /proc"
}

@test "another process's descriptor is appended to, and a file beyond /proc is replaced" {
    needs_procfs
    echo old >log
    # shellcheck disable=SC2016 # for the inner shell
    sh -c 'exec 4>>log; (deal -e new -o "/proc/$$/fd/4" 4>&-); :'
    is "$(cat log)" $'old\nnew'
    gives '' -e only -o /proc/self/cwd/log
    is "$(cat log)" only
    # shellcheck disable=SC2016
    sh -c 'exec 4<log; rm log; deal -e more -o /dev/fd/4; cat <&4' >out
    is "$(cat out)" $'only\nmore'
}

@test "a descriptor is shared with whatever else writes to it" {
    count 10 >in
    ends 0 deal -k 2 -v -o o --rest /dev/stderr in
    said 'seed: '
    grep -x '[0-9]*' "$ERR" | sort -n - o | cmp - in
    has_dev_fd || skip 'no /dev/fd/4'
    { echo first && deal -e second -o /dev/fd/4 4>&1 && echo third; } >log
    is "$(cat log)" $'first\nsecond\nthird'
}

@test "a closed descriptor is an error, even when a file of ours has taken its number" {
    local fd
    count 10 | tee in >copy
    for fd in 3 4 5; do
        ends 1 sh -c "deal -k 2 -o in --rest /dev/fd/$fd in 3>&- 4>&- 5>&-"
        said "/dev/fd/$fd: cannot write"
    done
    ends 1 sh -c 'deal -k 2 -o in --rest /dev/stderr in 2>&-'
    ends 1 sh -c 'deal -k 2 -o in --rest /dev/stdout in >&-'
    ends 1 sh -c 'deal -k 2 -o in --rest /dev/stdin in <&-'
    if has_one_way_pipes; then ends 1 sh -c ': | deal -k 2 -o in --rest /dev/stdin in'; fi
    cmp in copy
    is "$(listing .)" 'copy in'
}

# faulty PLAN ARGUMENT...: deal with those calls failing, which leaves a log. See faults/faults.h.
faulty() {
    : >"$TMPDIR/log"
    DEAL_FAULT=$1 DEAL_FAULT_LOG=$TMPDIR/log "$DEAL_BUILD/build/faulty" "${@:2}"
}

@test "without hard links, files are still replaced together or not at all" {
    local call
    count 10 | tee in >copy
    echo old >r
    for call in 1 2 3; do
        ends 1 faulty link:1+,rename:$call -k 2 -o in --rest r in
        said 'every file is as it was'
        cmp in copy
        is "$(cat r) $(listing .)" 'old copy in r'
    done
    ends 0 faulty link:1+ -k 2 -o in --rest r in
    sort -n in r | cmp - copy
    is "$(listing .)" 'copy in r'
}

@test "when the way back fails too, the message says where the records are" {
    local plan
    count 10 >copy
    for plan in rename:2+ link:1+,rename:2+ link:1+,rename:3+; do
        cp copy in
        echo old >r
        ends 1 faulty $plan -k 2 -o in --rest r in
        cmp copy "$(sed -n 's/.* in: .*its old contents are in //p' "$ERR")"
        is "$(cat r)" old
    done
    cp copy in
    ends 1 faulty rename:2,unlink:1+ -k 2 -o in --rest new in
    said 'new: cannot remove'
    cmp in copy
    ends 0 faulty unlink:1 -k 2 -o in --rest r in
    cmp copy "$(sed -n 's/.*cannot remove \(.*\), which has its old contents.*/\1/p' "$ERR")"
}

# synced_first FILE...: the last faulty run synced each before it renamed anything.
synced_first() {
    local file inode
    for file; do
        # shellcheck disable=SC2012 # find has no portable way to print an inode
        inode=$(ls -id "$file" | awk '{ print $1 }')
        sed '/^renamed/,$d' "$TMPDIR/log" | grep -x "synced $inode" || return
    done
}

@test "all outputs are synced before any replaces a file, and only then" {
    count 10 >in
    faulty none -k 8 -o in --rest a in
    synced_first in a
    faulty none -k 2 -o b --rest in in
    synced_first in b
    faulty none -k 4 -o in --rest - in >c
    synced_first in c
    if has_dev_fd; then
        faulty none -k 2 -o in --rest /dev/fd/4 in 4>d
        synced_first in d
    fi
    faulty none -k 1 -o e --rest f in
    is "$(grep -c '^renamed' "$TMPDIR/log") $(grep -c '^synced' "$TMPDIR/log")" '2 0'
}

needs_acls() {
    needs setfacl getfacl setfattr getfattr
    grep -q HAVE_XATTR "$DEAL_BUILD/config.mk" || skip 'built without extended attributes'
    { setfacl -m u:1:r "$TMPDIR" && setfattr -n user.a "$TMPDIR"; } || skip 'the file system has no ACLs'
}

acl() {
    getfacl -cnE "$1" | grep . | paste -s -d ' ' -
}

@test "a replacement keeps the ACL and the extended attributes, and inherits no others" {
    needs_acls
    count 9 | tee f >plain
    chmod 600 f
    chmod 640 plain
    setfacl -m u:1:rw,g:2:r f
    setfattr -n user.origin -v survey f
    setfacl -d -m u:3:rwx .
    gives '' -k 3 -o f --rest plain f
    is "$(acl f)" 'user::rw- user:1:rw- group::--- group:2:r-- mask::rw- other::---'
    is "$(getfattr --only-values -n user.origin f)" survey
    is "$(acl plain)" 'user::rw- group::r-- other::---'
}

@test "a new file gets what the shell would give it" {
    needs_acls
    setfacl -d -m u:1:rw,g::-,o::- .
    : >shell
    gives '' -k 1 -e a b -o new --rest rest
    is "$(acl new), $(acl rest)" "$(acl shell), $(acl shell)"
}

@test "a call that fails never widens access" {
    needs_acls
    local plan before
    count 9 >f
    chmod 604 f
    ends 0 faulty chown:1+ -o f f
    is "$(acl f)" 'user::rw- group::--- other::---'
    setfacl -m u:1:rw,g::rw,g:2:r,o::rw f
    ends 0 faulty chown:1+ -o f f
    before=$(acl f)
    is "$before" 'user::rw- user:1:rw- group::r-- group:2:r-- mask::rw- other::r--'
    setfattr -n user.a -v b f
    for plan in xattr:{1..5} chmod:1; do
        ends 1 faulty "$plan" -k 1 -o f f
        said 'f: cannot keep its permissions'
        is "$(acl f) $(lines <f) $(listing .)" "$before 9 f"
    done
}

has_files() {
    [ "$(listing . | wc -w)" -eq "$1" ]
}

@test "a replacement is private while it is written, and takes the mode that the old file has last" {
    echo old >f
    chmod 644 f
    live -p 1 -o f
    eventually has_files 2
    is "$(find . -name '.deal-*' -perm 600 | lines)" 1
    chmod 640 f
    live_ends 0
    is "$(find f -perm 640)" f
}

@test "no signal that can be caught leaves a file" {
    needs_prompt_signals
    local name number names=(ABRT ALRM PROF QUIT SYS TRAP USR2 VTALRM XCPU)
    # A sanitizer has handlers of its own for faults, and an emulator keeps some signals.
    [[ ${DEAL_COMPILE-} == *-fsanitize* ]] || names+=(BUS FPE ILL SEGV)
    [ "$(uname)" != Linux ] || names+=(IO PWR RTMIN+5)
    ulimit -c 0
    set -m # or the shell would have the job ignore SIGQUIT
    for name in "${names[@]}"; do
        takes_turn 4 || continue
        number=$(kill -l "$name")
        live -p 0.5 -o a --rest b
        eventually has_files 2
        kill -"$number" "$LIVE"
        live_ends $((128 + number))
        is "$name $(listing .)" "$name "
    done
}

@test "no signal, at any moment and under any design, loses a record of an input" {
    needs_prompt_signals
    local design moment delay status whole=0 dealt=0
    count 60000 | awk '{ print $1, $1 % 5 + 1, "g" $1 % 7 }' >original
    for design in '-k 9' '-k 40%' '-p 0.3' '--every 3 -g 3' '-k 9 -w 2' '-k 2 -c 3' '-k 9 -w 2 --proportional' \
        '-k 1 --window 100' '-k 2 -g 3 --window 7000 --keep ^77' '--split d=50%,picks'; do
        takes_turn 7 || continue
        case $design in --split*) set -- -o '{}' ;; *) set -- -o picks --rest d ;; esac
        # The moments are seeded. Which step they hit is up to the machine, and any must be safe.
        for moment in $(deal -s "$design" -k 3 -i 0-15) 60; do
            cp original d
            rm -f picks
            printf -v delay '0.%03d' "$moment"
            # shellcheck disable=SC2086 # a list of words
            deal -s 1 $design "$@" d 2>"$ERR" 3>&- &
            sleep "$delay"
            status=0
            if [ "$moment" != 60 ]; then kill -"$((moment % 4 ? 15 : 1))" $! 2>/dev/null || :; fi
            wait $! || status=$?
            if [ -e picks ]; then
                sort -n picks d | cmp - original
                dealt=$((dealt + 1))
            else
                [ $status != 0 ]
                cmp d original
                whole=$((whole + 1))
            fi
            is "$(listing . | sed 's/ picks//')" 'd original'
        done
    done
    echo "$whole runs were stopped, and $dealt finished"
    [ $dealt -gt 0 ]
}

@test "no tool's variable changes what is read" {
    needs gzip bzip2 xz zstd
    local setting tool
    count 9 >in
    cat in in >both
    for tool in gzip bzip2 xz; do $tool <in >one && cat one one >$tool; done
    for setting in GZIP=-{t,l} {BZIP,BZIP2}={-t,--version,in} \
        {XZ_OPT,XZ_DEFAULTS}={--single-stream,--single,-Fraw,'-M 1',--memlimit-decompress=1,--files=in,-V}; do
        takes_turn 5 || continue
        tool=$(echo "${setting:0:1}" | sed 's/G/gzip/; s/B/bzip2/; s/X/xz/')
        env "$setting" deal -p 1 "$tool" | cmp - both
    done
    echo garbage >>bzip2
    BZIP2=-q ends 1 deal -k 1 bzip2
    said 'trailing garbage'
}

@test "no tool's variable makes an output hold other data" {
    needs gzip bzip2 xz
    local setting
    count 9 >in
    echo other >other
    for setting in gz:gzip:GZIP={-d,-9t,--help} bz2:bzip2:{BZIP,BZIP2}={other,-d,-L,'-- other'} \
        xz:xz:{XZ_OPT,XZ_DEFAULTS}={--files=other,--format=raw,'-F lzma',-1dfk,--help,-l}; do
        takes_turn 5 || continue
        IFS=: read -r suffix tool setting <<<"$setting"
        env "$setting" deal -p 1 -o "o.$suffix" in
        XZ_OPT=--format=xz "$tool" -dc "o.$suffix" | cmp - in
    done
}

@test "a tool's variable still sets how hard it compresses" {
    needs gzip bzip2 xz zstd
    count 3000 >in
    GZIP=-1n BZIP2='-v1 other' deal -k 0 -o a.bz2 --rest a.gz in
    count 3000 | gzip -1n | cmp - a.gz
    bzip2 -1 </dev/null | cmp - a.bz2
    XZ_DEFAULTS='--check crc32' XZ_OPT='-0ve -T 2' deal -p 1 -o a.xz in
    xz -0e -T2 -Ccrc32 <in | cmp - a.xz
    ZSTD_CLEVEL=9 deal -p 1 -o a.zst in
    zstd -9 <in | cmp - a.zst
}

@test "a tool that talks is not blocked" {
    needs bzip2
    mkdir bin
    count 100000 >in
    printf '#!/bin/sh\ncat in >&2 && exec "%s" "$@"\n' "$(command -v bzip2)" >bin/bzip2
    chmod +x bin/bzip2
    PATH=$PWD/bin:$PATH gives '' -p 1 -o o.bz2 in
    PATH=$PWD/bin:$PATH deal -p 1 o.bz2 | cmp - in
}

@test "a long zstd window is read" {
    needs zstd
    local window=31
    [[ ${DEAL_COMPILE-} != *i686* && ${DEAL_COMPILE-} != *-m32* && $(getconf LONG_BIT) = 64 ]] || window=28
    count 99 | zstd --long=$window >f
    deal -p 1 f | cmp - <(count 99)
}

@test "records on a terminal do not join the progress line" {
    needs_full
    needs_prompt_signals
    needs tmux
    mkfifo feed
    shows() { tmux -S socket capture-pane -p | grep "$1"; }
    tmux -S socket -f /dev/null new-session -d -x 60 -y 9 "deal --progress -p 1 feed; read -r _" 3>&-
    exec 8>feed
    eventually shows '^deal: 0 B'
    echo record >&8
    eventually shows record
    ends 0 shows '^record *$' || { tmux -S socket kill-server && false; }
    tmux -S socket kill-server
}
