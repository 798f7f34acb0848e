# The help, the manual, the completions and the README agree with the program.

load helpers

options_in() {
    tr -c 'A-Za-z0-9-' '\n' | grep -E '^(-[A-Za-z]|--[a-z][a-z-]+)$' | sort -u
}

help_options() {
    deal --help | grep -Eo '^  (-.,|   ) --[a-z-]+' | options_in
}

@test "the manual has the options of --help" {
    sed -n '/^\.Ss How many/,/^\.Ss Guarantees/p' "$TOP/man/deal.1" | grep '^\.It Fl' | sed 's/Fl /-/g' |
        options_in | diff - <(help_options)
}

# bash_offers WORD...: the completions of the last word.
bash_offers() {
    bash -c '. "$0"; COMP_WORDS=(deal "$@"); COMP_CWORD=$#; _deal; printf "%s\n" "${COMPREPLY[@]}"' \
        "$TOP/src/completions/deal.bash" "$@"
}

@test "bash completes the options of --help, and the methods" {
    bash_offers - | sort | diff - <(help_options)
    is "$(bash_offers --method f)" floyd
    is "$(bash_offers --method '=' p)" pikk
    is "$(bash_offers -k -)" ''
}

@test "fish completes the options of --help, and the methods" {
    needs fish
    # shellcheck disable=SC2016 # for fish to expand
    offers() { HOME=$PWD fish -c 'source $argv[1]; complete -C $argv[2]' "$TOP/src/completions/deal.fish" "$1" | cut -f 1; }
    offers 'deal -' | tr -d = | sort -u | diff - <(help_options)
    is "$(offers 'deal --method f')" floyd
}

@test "zsh completes the options of --help, and the methods" {
    needs_full
    needs zsh tmux
    mkdir functions
    cp "$TOP/src/completions/deal.zsh" functions/_deal
    shows() { tmux -S socket capture-pane -p >screen && grep -q -- "$1" screen; }
    tmux -S socket -f /dev/null new-session -d -x 160 -y 90 'zsh -f' 3>&-
    # shellcheck disable=SC2016 # for zsh to expand
    tmux -S socket send-keys 'fpath=($PWD/functions $fpath); autoload compinit; compinit -uD; LISTMAX=999 PS1=ready$((6*7)); clear' Enter
    eventually shows '^ready42'
    tmux -S socket send-keys 'deal -' Tab
    eventually shows --zero-terminated
    sed 's/ -- .*//' screen | options_in | diff - <(help_options)
    tmux -S socket send-keys -- '-method=fl' Tab
    eventually shows --method=floyd
    tmux -S socket kill-server
}

# The files that the examples speak of.
example_files() {
    awk 'BEGIN { for (i = 1; i <= 3000; i++) print i % 500, "GET /page/" i }' | tee corpus.txt Apache_2k.log pass.log fail.log >app.log
    gzip <app.log >app.log.1.gz
    awk 'BEGIN { print "user,label,amount"; for (i = 1; i <= 3000; i++) print "u" i % 99 ",l" i % 3 "," i / 4 }' | tee all.csv >data.csv
    count 3000 | sed 's/.*/{"ts":"2026-12-20T09:00:00","level":"INFO","trace_id":&,"tokens":9,"language":"en"}/' >app.jsonl
    { printf '##fileformat=VCFv4.2\n#CHROM\tPOS\n' && count 3000 | sed $'s/^/1\t/'; } | gzip >calls.vcf.gz
    count 8000 | gzip | tee reads_1.fq.gz >reads_2.fq.gz
    count 3000 | awk '{ print "192.0.2.1 - - [21/Dec/2026:09:00:00 +0000] \"GET / HTTP/1.1\"", 200 + $1 % 3, $1 }' >access.log
    count 3000 | awk '{ print ">" $1 "\nACGT\nAC" }' >genes.fa
    count 1000 | awk 'NR == 1 { print "site,label" } { print int(($1 - 1) / 10) "," ($1 % 10 ? "control" : "case") }' >study.csv
    { echo id,name && count 99 | awk '{ print "u" $1 - 1 ",x" }'; } >users.csv
    count 90 | sed 's/.*/{"trace_id":&,"messages":[{"role":"user","content":"q&"}]}/' >chats.jsonl
    if command -v zstd >/dev/null; then zstd -q app.jsonl; fi
    export PARALLEL_HOME=$PWD
}

# run_examples LEAST: runs each line of standard input, of which there are at least that many.
run_examples() {
    local example
    # A log that ends stands in for one that does not, and this host for others.
    sed 's/^tail -[fF]/cat/; s/--sshlogin [^ ]*/--sshlogin :/' >examples
    [ "$(lines <examples)" -ge "$1" ]
    example_files
    while IFS= read -r example; do
        ends 0 bash -o pipefail -c "$example" </dev/null
        case $example in
        *' -o '* | *' > '* | *' -p '* | set*) ;;
        *) [ -s "$OUT" ] || { echo "no output from: $example" && return 1; } ;;
        esac
    done <examples
}

@test "the examples of --help and the README run" {
    needs gzip
    {
        deal --help | sed -En 's/^  ((deal|tail) .*[^ ])  .*/\1/p'
        sed 's/^\$ //' "$TOP/README.md" | grep -E '^(deal|tail) '
        # shellcheck disable=SC2016 # backquotes of Markdown
        sed -En 's/^\|.*\| `(deal [^`]*)` \|$/\1/p' "$TOP/README.md" | sed 's/ FILE/ app.log/'
    } | run_examples 28
}

@test "the examples of the manual run" {
    needs_full
    needs gzip jq parallel zstd
    cat "$TOP/man/deal.1" "$TOP/man/deal-shard.5" | sed 's/ \\e$//' | awk '
        /^    / && example { example = example $0; next }
        example { print example; example = "" }
        /^\$ / { example = substr($0, 3) }' | run_examples 55
    # What the examples say of their results is true.
    cut -d , -f 1 few-orders.csv | sed 1d | sort -u | diff - <(cut -d , -f 1 few-users.csv | sed 1d | sort)
    is "$(lines <mixed.txt) $(sort -u first.txt second.txt | lines)" '1000 150'
    is "$(sed 1d even.csv | cut -d , -f 2 | sort | tally)" 'l0=1000 l1=1000 l2=1000'
    is "$(deal -I part-*.jsonl.gz | lines) $(cat app.jsonl.t* | lines)" '3000 3000'
}

@test "the table of methods in deal-methods(7) is what deal picks" {
    local method
    for method in z r pikk d a s floyd; do
        grep -Fx ".It Cm $method Ta $(deal -s 0 -k 5 -i 1-52 --method $method | paste -s -d ' ' -)" "$TOP/man/deal-methods.7"
    done
}

# displays: those of the page on standard input, as the files N.command, N.output and N.steps.
# A display that does not start with a command has the steps of the command before it.
displays() {
    sed 's/\\e/\\/g' | awk '
        /^\.Bd/ { file = n ".steps"; next }
        /^\.Ed/ { file = "" }
        file && /^\$ / { n++; print substr($0, 3) >(n ".command"); file = n ".output"; printf "" >file; next }
        file ~ /output/ && /^    [^ ]/ { print >(n ".command"); next }
        file { print >file }'
}

@test "the examples of deal-formats(7) give the output that it shows" {
    needs gzip jq
    local n
    echo 'step 1 is done' | tee good.log >build.log
    displays <"$TOP/man/deal-formats.7"
    for ((n = 1; n <= $(grep -c '^\$ ' "$TOP/man/deal-formats.7"); n++)); do
        ends 0 bash -o pipefail $n.command
        diff $n.output "$OUT"
    done
    [ "$n" -gt 8 ]
    # The last is the check for a CI job, which must be able to fail.
    echo 'link failed' >>build.log
    ends 1 bash $((n - 1)).command
    rm good.log
    ends 1 bash $((n - 1)).command
}

@test "the worked examples of deal-methods(7) have deal's output and the replay's steps" {
    local n
    sed -n '/^\.Sh EXAMPLES/,/^\.Sh ERROR/p' "$TOP/man/deal-methods.7" | displays
    mkdir replaying
    # shellcheck disable=SC2016 # for the script to expand
    printf '#!/bin/sh\nexec "$DEAL_BUILD/build/replay" --trace "$@"\n' >replaying/deal
    chmod +x replaying/deal
    for ((n = 1; n <= $(grep -c '^\$ ' "$TOP/man/deal-methods.7"); n++)); do
        ends 0 bash -o pipefail $n.command
        diff $n.output "$OUT"
        grep -q '^deal ' $n.command || continue
        ends 0 env PATH="$PWD/replaying:$PATH" bash -o pipefail $n.command
        diff $n.output "$OUT"
        diff $n.steps "$ERR"
    done
    [ "$n" -gt 8 ]
    # Algorithm Z's example must show each way in which a pass of its loop can end.
    grep -q 'first test: .* <= ' 1.steps
    grep -q 'second test: .* <= ' 1.steps
    grep -q 'second test: .* > ' 1.steps
}
