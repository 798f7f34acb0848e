/* Unit and property tests. `unit NAME` runs one, and unit.bats runs them all. */
#ifndef DEAL_TESTS_UNIT_H
#define DEAL_TESTS_UNIT_H

#include "random/rng.h"

#include <stdio.h>
#include <stdlib.h>

_Noreturn void unit_fail(const char *file, int line, const char *condition);

#define CHECK(condition) ((condition) ? (void)0 : unit_fail(__FILE__, __LINE__, #condition))

/* The same stream on every run. */
extern struct rng unit_rng;

static inline size_t unit_below(size_t limit)
{
    return (size_t)rng_upto(&unit_rng, limit - 1);
}

typedef void unit_test(void);

unit_test test_sha256, test_chacha, test_siphash, test_siphash_batch;
unit_test test_rng_longs, test_bounded, test_real;
unit_test test_kernel_pass, test_kernel_field, test_csv_offsets, test_pipeline, test_line_index;
unit_test test_cgroup, test_descriptors, test_interrupts, test_targets, test_tools;
unit_test test_hints, test_ending;
unit_test test_sort, test_sorter, test_shuffle;
unit_test test_decimal, test_share, test_layout, test_bits;
unit_test test_divide, test_parts, test_spread, test_urns, test_heap, test_slot_log;
unit_test test_weight, test_property, test_kind, test_vocabulary, test_pattern;
unit_test test_gzip_blocks, test_gzip_codes, test_gzip_members, test_gzip_faults;
unit_test test_crc32, test_bgzf, test_code_lengths, test_deflate;

#endif
