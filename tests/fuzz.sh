#!/bin/sh
# Fuzzes each target with libFuzzer under ASan and UBSan, for FUZZ_SECONDS each. Needs clang.
set -eu

top=$(cd "$(dirname "$0")/.." && pwd)
work=$DEAL_BUILD/build/fuzzing
mkdir -p "$work"

# shellcheck disable=SC2046,SC2086 # lists of words
${FUZZ_CC:-clang} -std=c11 -ffp-contract=off -O1 -g -pthread $DEAL_CPPFLAGS \
    -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -o "$work/fuzzer" \
    $(find "$top/src" "$top/tests/fuzz" -name '*.c' ! -name main.c ! -name fail.c ! -name quick.c) -lm

for target in csv options numbers shard pattern; do
    mkdir -p "$work/$target"
    if ! DEAL_FUZZ=$target "$work/fuzzer" -max_total_time="${FUZZ_SECONDS:-30}" -max_len=1024 \
        -artifact_prefix="$work/" "$work/$target" 2>"$work/$target.log"; then
        tail -n 40 "$work/$target.log"
        exit 1
    fi
    echo "$target: $(tail -n 1 "$work/$target.log")"
done
