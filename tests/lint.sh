#!/bin/sh
# The linters on all code, and strict warnings from gcc and clang on the source.
set -eu

cd "$(dirname "$0")/.."
flags="-std=c11 -Isrc $(echo "$DEAL_CPPFLAGS" | sed 's/^-I[^ ]*//')"
warnings=$(cat tests/warnings.txt)
jobs=$(getconf _NPROCESSORS_ONLN)

echo 'lint: clang-format'
find src tests -name '*.[ch]' -exec clang-format --dry-run --Werror {} +

echo 'lint: shellcheck'
shellcheck -x -P tests configure .ci/run .ci/*.sh src/completions/deal.bash tests/*.sh tests/*/*.sh tests/*.bash tests/*/*.bash tests/*.bats

if command -v actionlint >/dev/null; then
    echo 'lint: actionlint'
    actionlint .github/workflows/*.yml
fi

echo 'lint: mandoc and groff'
sh tests/pages.sh man/*

# A folder may include only those before it.
echo 'lint: layers'
allowed=''
for layer in base os data random sample scan gzip log input hint field store output shard digest run cli; do
    allowed="$allowed|$layer"
    if grep -rn '^#include "' "src/$layer" | grep -Ev "#include \"(${allowed#|})/"; then exit 1; fi
done
if grep -rn '^#include "\(random\|sample\)/' src/input; then exit 1; fi
# Within os/, a module may likewise include only those before it.
allowed=''
for module in io cgroup machine cleanup progress fail memory threads task_queue scratch tool_environment tool; do
    allowed="$allowed|$module"
    if grep -n '^#include "os/' "src/os/$module".[ch] | grep -Ev "os/(${allowed#|})\.h"; then exit 1; fi
done

for compiler in gcc clang; do
    echo "lint: $compiler"
    # shellcheck disable=SC2086 # lists of words
    find src -name '*.c' -print0 | xargs -0 -P "$jobs" -n 1 $compiler $flags $warnings -O2 -S -o /dev/null
    # shellcheck disable=SC2086
    find src -name '*.c' -exec $compiler -std=c11 -Isrc $warnings -fsyntax-only {} +
done

echo 'lint: clang-tidy'
# One file at a time: given several, the analyzer loses track of va_start.
# shellcheck disable=SC2086
find src tests -name '*.c' -print0 | xargs -0 -P "$jobs" -I @ clang-tidy --quiet @ -- $flags -fno-caret-diagnostics
