#!/bin/sh
# Runs the tests in a build of their own, and lists the lines of src/ that they never reach.
# Needs gcc and gcov.
set -eu

top=$(cd "$(dirname "$0")/.." && pwd)
work=$DEAL_BUILD/build/coverage
rm -rf "$work"
mkdir -p "$work"
cd "$work"
unset MAKEFLAGS MFLAGS
"$top/configure" CC=gcc CPPFLAGS=-DDEAL_COVERAGE CFLAGS='-O1 -fno-inline --coverage -fprofile-update=atomic' >/dev/null
DEAL_TEST_FULL=1 make -s -j 2 check >check.log || { grep -v '^ok' check.log && exit 1; }

# A line in a header has a count from each file that includes it, so add them up.
find build/src build/faults -name '*.gcno' -exec gcov --stdout {} + 2>/dev/null | awk -F : -v top="$top/" '
    $3 == "Source" { file = index($4, top "src/") == 1 ? substr($4, length(top) + 1) : ""; next }
    file == "" || $1 ~ /-/ || $2 + 0 == 0 { next }
    {
        place = file ":" ($2 + 0)
        reached[place] += $1 !~ /[#=]/
        text[place] = substr($0, length($1 $2) + 3)
    }
    END {
        order = "sort -t : -k 1,1 -k 2,2n"
        for (place in reached) {
            total++
            if (!reached[place]) { missed++; print place ":" text[place] | order }
        }
        close(order)
        printf "%d of %d lines reached\n", total - missed, total
    }'
