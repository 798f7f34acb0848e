# shellcheck shell=bash
# Shared by fairness.bats and fairness-features.bats.

# mutant NAME: builds the test program with that change of fair/mutants.txt, and prints its path.
mutant() {
    local program=$BATS_SUITE_TMPDIR/$1 file change objects
    if [ ! -x "$program" ]; then
        read -r _ file change < <(grep "^$1 " "$TOP/tests/fair/mutants.txt") || return
        sed "$change" "$TOP/src/$file" >"$program.c" || return
        differ "$program.c" "$TOP/src/$file" >&2 || return
        objects=${DEAL_FAIR_OBJECTS/"build/src/${file%.c}.o"/}
        (cd "$DEAL_BUILD" && eval "$DEAL_COMPILE -w -c -o \"\$program.o\" \"\$program.c\"" &&
            eval "$DEAL_LINK -o \"\$program\" \"\$program.o\" $objects $DEAL_LDLIBS -lm") >&2 || return
    fi
    echo "$program"
}

fair() {
    "${FAIR:-$DEAL_BUILD/build/fair}" "$@"
}

# catches 'MUTANT...' COMMAND...: the command passes, but finds each mutant biased (status 3).
# What the mutants show of a test's power is the same in every build, so CI shows it only once.
catches() {
    local name program
    takes_turn 4 || return 0
    "${@:2}" || return
    in_full && [ "${DEAL_TEST_MUTANTS-}" != no ] || return 0
    for name in $1; do
        program=$(mutant "$name") || return
        FAIR=$program DEAL_TEST_SCALE=1 ends 3 "${@:2}" || { echo "missed $name" && return 1; }
    done
}

# law FILE SETTING...: writes the exact chances to the file `law`.
law() {
    local setting settings=()
    for setting in "${@:2}"; do settings+=(-v "$setting"); done
    awk "${settings[@]}" -f "$TOP/tests/fair/law.awk" "$1" >law
}
