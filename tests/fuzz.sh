#!/bin/sh
# Fuzzes each target, or those in FUZZ_TARGETS, with libFuzzer under ASan and UBSan, for
# FUZZ_SECONDS each. Needs clang.
set -eu

top=$(cd "$(dirname "$0")/.." && pwd)
work=$DEAL_BUILD/build/fuzzing
mkdir -p "$work"

# shellcheck disable=SC2046,SC2086 # lists of words
${FUZZ_CC:-clang} -std=c11 -ffp-contract=off -O1 -g -pthread $DEAL_CPPFLAGS \
    -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -o "$work/fuzzer" \
    $(find "$top/src" "$top/tests/fuzz" "$top/tests/gzip" -name '*.c' ! -name main.c ! -name fail.c ! -name quick.c) -lm

cd "$work"
# shellcheck disable=SC2016 # for the shell that xargs starts
one_target='mkdir -p "$1"
    DEAL_FUZZ=$1 ./fuzzer -max_total_time="$0" -max_len=1024 -artifact_prefix="$PWD/" "$1" 2>"$1.log" ||
        { tail -n 40 "$1.log" && exit 1; }
    echo "$1: $(tail -n 1 "$1.log")"'
echo "${FUZZ_TARGETS:-$(sh "$top/tests/fuzz/names.sh")}" |
    xargs -n 1 -P "$(getconf _NPROCESSORS_ONLN)" sh -c "$one_target" "${FUZZ_SECONDS:-30}"
