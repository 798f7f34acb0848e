# Fails each system call of each shape of job in turn. See faults/sweep.sh.

load helpers

# sweep 'KIND...' INPUT ARGUMENT...: survives every failure, and meets at least those kinds.
sweep() {
    local kind
    ends 0 sh "$TOP/tests/faults/sweep.sh" "${@:2}" || { cat "$OUT" && return 1; }
    for kind in $1; do grep -qw "$kind" "$OUT"; done
}

table() {
    awk -v n="$1" 'BEGIN { print "n,w,g"; for (i = 1; i <= n; i++) print i "," i % 4 ",\"g\n" i % 7 "\"" }' >f
}

@test "faults: a reservoir, from a pipe and on threads" {
    needs_full
    count 100000 60 >f
    sweep 'allocate read write close' f -s 1 -k 500
    sweep 'open thread rename' /dev/null -s 1 -k 1 -j 3 f -o out/a
}

@test "faults: a large reservoir on the count alone" {
    needs_full
    count 50000 >f
    sweep 'allocate open read' /dev/null -s 1 -k 40000 -r f
}

@test "faults: a stream, and a seed from the system" {
    count 50000 >f
    sweep 'read write' f -s 1 -p 0.9
    sweep 'open read' /dev/null -e a
}

@test "faults: a split of a pipe into two files" {
    needs_full
    table 3000
    sweep 'open write sync close rename chmod' f -s 1 --csv -k 20% -o out/a --rest out/b
    echo 'old b' >out/b
    sweep 'link rename' f -s 1 --csv -k 5 -o out/b --rest out/a
}

@test "faults: compressed and wide input, and compressed output" {
    needs_full
    needs gzip
    { printf '\377\376' && count 3000 | sed 's/$/0/; s/./& /g' | tr -d '\n' | tr ' ' '\0'; } | gzip >f
    sweep 'open read write close' f -s 1 -k 50% -o out/c.gz
    GZIP=-1 sweep 'spawn thread open read write close' f -s 1 -k 50% -o out/c.gz
    count 90000 >f
    sweep 'allocate thread write' f -j 3 -p 1 -o out/c.gz
}

@test "faults: a shuffle on threads and through the disk" {
    needs_full
    count 70000 40 >f
    sweep 'allocate open read write thread' f -s 1 -m 1M -j 2 -o out/a
}

@test "faults: keys in memory and through the disk" {
    needs_full
    table 60000
    sweep 'allocate open write' f -s 1 --csv -w w -g g -k 8000 -m 1M -I
    table 300
    sweep allocate f -s 1 --csv -c g,w -k 50%
}

@test "faults: decks and probes" {
    needs_full
    count 20000 >f
    sweep allocate /dev/null -s 1 -k 100 -i 1-1e12 --method floyd
    sweep 'open read' /dev/null -s 1 -k 3 --seek f f
}

@test "faults: shards and merges" {
    needs_full
    table 300
    sweep 'allocate write' f -s 1 --csv -k 5 -g g --shard a
    deal --csv -k 5 -g g --shard a f >a
    sweep 'allocate read' a --merge --shard b
}

@test "faults: a split into several files" {
    table 300
    mkdir out
    echo 'old b' >out/b
    sweep 'allocate open write sync close link rename' f -s 1 --csv --split a=10%,b=30,new -g g -o 'out/{}'
}

@test "faults: a split into compressed files" {
    needs_full
    needs gzip
    table 300
    sweep 'open write close rename' f -s 1 --csv --split c=50%,d -c w -I -o 'out/{}.gz'
    GZIP=-1 sweep 'spawn open write close rename' f -s 1 --csv --split c=50%,d -c w -I -o 'out/{}.gz'
}

@test "faults: kept records, and windows" {
    needs_full
    count 300 | sed 's/.*/{"n":&,"m":"item & of &"}/' >f
    sweep 'allocate write' f -s 1 -k 5 -g n:1 --keep 7 --stands-for
    sweep 'allocate read write' f -s 1 -k 2 --kinds=m --window 100 --rest out/a
}

@test "faults: gzip input, and proportional chances" {
    needs_full
    needs gzip
    table 3000
    gzip f
    sweep 'allocate open read' /dev/null -s 1 --csv -k 50 -g g --proportional -j 2 f.gz
    sweep 'allocate read' f.gz -s 1 --csv -k 50 -w w --proportional
}

@test "faults: when descriptors run out below the limit, files are opened in their turn" {
    local n names=()
    for ((n = 1; n <= 90; n++)); do
        echo $n >log.$n
        names+=("log.$n")
    done
    DEAL_FAULT=crowded ends 0 "$DEAL_BUILD/build/faulty" -k 100% -I -j 3 -o all "${names[@]}"
    count 90 | cmp - all
}
