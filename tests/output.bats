# The files that -o and --rest write, which must never lose data.

load helpers

mode_of() {
    find "$1" -perm "$2"
}

@test "-o may name an input" {
    count 9 >f
    gives '' -k 3 -n 9 -I -o f f
    is "$(lines <f)" 3
    is "$(listing .)" f
    gives '' -k 1 -o f --rest g f
    is "$(cat f g | sort -u | lines)" 3
    is "$(listing .)" 'f g'
}

@test "-o keeps the mode, follows links, and obeys the umask for a new file" {
    mkdir d
    echo old >d/real
    chmod 640 d/real
    ln -s real d/link
    ln -s "$PWD/d/link" link
    gives '' -e new -o link
    [ -L link ] && [ -L d/link ]
    is "$(cat d/real) $(mode_of d/real 640)" 'new d/real'
    ln -s absent dangling
    (umask 027 && gives '' -e new -o dangling)
    is "$(cat absent) $(mode_of absent 640)" 'new absent'
}

@test "-o respects a read-only file, and gives no other group the old one's access" {
    needs_no_sanitizer
    needs perl
    [ "$(id -u)" = 0 ] || skip 'needs root, to be somebody else'
    # shellcheck disable=SC2016 # for perl
    as_nobody() { perl -e '$( = $) = "65534 65534"; $< = $> = 65534; exec @ARGV' ./deal "$@"; }
    cp "$DEAL_BUILD/deal" .
    chmod 777 . deal
    echo old | tee locked >shared
    chmod 444 locked
    ends 1 as_nobody -e new -o locked
    said 'locked: cannot write'
    chmod 662 shared
    ends 0 as_nobody -e new -o shared
    is "$(cat locked shared) $(mode_of shared 622)" $'old\nnew shared'
}

@test "-o writes a FIFO, a device or a descriptor directly" {
    mkfifo fifo
    deal -e a -o fifo &
    is "$(cat fifo)" a
    [ -p fifo ]
    gives '' -e a -o /dev/null
    gives 'a\n' -e a -o -
    echo first >log
    deal -e second -o /dev/stdout >>log
    is "$(cat log)" $'first\nsecond'
}

@test "an output that cannot be made fails before any input is read" {
    ln -s loop loop
    fails 'absent/f: cannot create' -o absent/f < <(yes)
    fails '.: cannot write' -o . < <(yes)
    fails 'loop: cannot write' -k 1 --rest loop < <(yes)
    fails 'loop: ' -k 1 -o loop --rest other < <(yes)
}

@test "after an error the old files are whole, and nothing is left" {
    echo old | tee a >b
    fails '-n says' -k 2 -n 5 -I -o a --rest b < <(count 400000)
    is "$(cat a b)" $'old\nold'
    is "$(listing .)" 'a b'
}

has_temporaries() {
    [ "$(listing . | wc -w)" -eq 4 ]
}

@test "after a signal the old files are whole, and nothing is left" {
    local signal
    echo old | tee a >b
    set -m # or the shell would have the job ignore SIGINT
    for signal in INT:130 TERM:143 HUP:129; do
        live -p 0.5 -o a --rest b
        count 1000 >&8
        eventually has_temporaries
        kill -"${signal%:*}" "$LIVE"
        live_ends "${signal#*:}"
        is "$(cat a b)" $'old\nold'
        is "$(listing .)" 'a b'
    done
}

@test "writing to an input is refused" {
    count 3 >f
    ends 1 sh -c 'deal f >>f'
    said 'f: the input is also the output'
    ends 1 sh -c 'deal -p 1 <f >>f'
    count 3 | cmp - f
}

@test "one file for both outputs is a usage error" {
    refuses 'same file' -k 1 -o f --rest f
    refuses 'same file' -k 1 -o f --rest ./f
    ln -s f link
    refuses 'same file' -k 1 -o f --rest link
    ends 2 sh -c 'deal -k 1 -e a --rest f >f'
    refuses 'same file' -k 1 --rest -
    deal -k 1 -e a --rest /dev/null >/dev/null
}

@test "-o and --rest compress by suffix" {
    needs gzip bzip2 xz zstd
    local entry
    count 1000 >f
    for entry in gz:gzip bz2:bzip2 xz:xz zst:zstd; do
        gives '' -k 10 -o "a.${entry%:*}" --rest "b.${entry%:*}" f
        "${entry#*:}" -dc "a.${entry%:*}" "b.${entry%:*}" | sort -n | cmp - f
    done
}

@test "a compressor that fails leaves the old file" {
    export GZIP=-6
    mkdir bin
    printf '#!/bin/sh\nexit 3\n' >bin/gzip
    chmod +x bin/gzip
    echo old >f.gz
    PATH=$PWD/bin:$PATH fails 'gzip ended with status 3' -i 1-1000000 -o f.gz
    printf '#!/bin/sh\n' >bin/gzip
    PATH=$PWD/bin:$PATH fails 'gzip stopped reading' -i 1-1000000 -o f.gz
    is "$(cat f.gz) $(listing .)" 'old bin bin/gzip f.gz'
}

@test "a full disk, a file size limit and a closed descriptor are errors" {
    ends 1 sh -c 'deal -e a >&-'
    said 'standard output: cannot write'
    ends 1 sh -c 'ulimit -f 2000; deal -i 1-1000000 -o f'
    said 'f: cannot write'
    is "$(listing .)" ''
    [ -w /dev/full ] || skip 'no /dev/full'
    ends 1 sh -c 'deal -k 2 -i 1-5 >/dev/full'
    said 'No space left'
    ends 1 sh -c 'deal --help >/dev/full'
    fails 'No space left' -k 2 -i 1-5 --rest /dev/full
}

@test "a closed pipe ends it silently, and --rest is not half written" {
    ends 141 bash -c 'set -o pipefail; deal -i 1-1000000 -k 90% -I --rest rest | head -n 1'
    said_nothing
    is "$(listing .)" ''
    needs gzip
    mkfifo fifo.gz
    first_bytes 1 fifo.gz >/dev/null &
    ends 141 deal -i 1-9M -I -o fifo.gz
    said_nothing
}
