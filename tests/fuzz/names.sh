#!/bin/sh
# Lists the fuzz targets, by the name that opens each one's definition.
awk -F '"' '/^const struct fuzz_target fuzz_/ { open = 1 } open && NF > 2 { print $2; open = 0 }' "$(dirname "$0")"/*.c
