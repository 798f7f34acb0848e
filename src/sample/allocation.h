/* Sharing a whole number out exactly: among groups in proportion, and among the parts of a split.
 */
#ifndef DEAL_SAMPLE_ALLOCATION_H
#define DEAL_SAMPLE_ALLOCATION_H

#include "base/count.h"
#include "random/rng.h"

/* Systematic rounding. Each group gets its exact share of `size` rounded up or down, the total is
 * exact, and the mean is the exact share. One draw in all. */
struct allocation {
    uint64_t size, total, remainder;
};

/* `size` is at most `total`, which is not 0. */
struct allocation allocation_start(struct rng *rng, uint64_t size, uint64_t total);

/* The quota of the next group. */
uint64_t allocation_next(struct allocation *allocation, uint64_t group_size);

#define PARTS_MAX 1000

struct part_size {
    enum { PART_COUNT, PART_SHARE, PART_REST, PART_FOLD } kind;
    uint64_t count;
    struct share share; /* at most the whole, over a power of ten */
};

/* Makes sizes that add up to `total`, rounding shares by largest remainder, with ties to the
 * earlier part. Returns false if they cannot. At most one part is the rest, and folds have no other
 * kind. */
bool allocate_parts(const struct part_size *parts, size_t count, uint64_t total, uint64_t *sizes);

#endif
