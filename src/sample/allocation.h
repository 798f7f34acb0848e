/* Divides a whole number exactly: a sample's size among groups in proportion to their sizes, or the
 * records among the parts of a split. */
#ifndef DEAL_SAMPLE_ALLOCATION_H
#define DEAL_SAMPLE_ALLOCATION_H

#include "base/count.h"
#include "random/rng.h"

/* Systematic rounding. Each group's quota is its exact share of `size`, rounded up or down. The
 * quotas add up to `size`, and the expected value of each is the exact share. It takes one random
 * draw in all. */
struct allocation {
    uint64_t size, total, remainder;
};

/* Starts dividing `size` picks among groups that have `total` records in all. `total` must be above
 * 0 and at least `size`. */
struct allocation allocation_start(struct rng *rng, uint64_t size, uint64_t total);

/* Returns the quota of the next group, which has `group_size` records. */
uint64_t allocation_next(struct allocation *allocation, uint64_t group_size);

#define PARTS_MAX 10000

/* The shares of a split, and fractions of a record, are counted exactly in units of 1 /
 * SHARE_WHOLE. */
#define SHARE_WHOLE UINT64_C(1000000000000000000)

/* The share must be at most 1, and its denominator a power of ten. */
static inline uint64_t share_in_units(struct share share)
{
    return share.numerator * (SHARE_WHOLE / share.denominator);
}

/* How large one part of a split is to be: a count, a share, all that is left, or one of several
 * equal folds. */
struct part_size {
    enum { PART_COUNT, PART_SHARE, PART_REST, PART_FOLD } kind;
    uint64_t count; /* The number of records, for PART_COUNT. */
    /* For PART_SHARE. It is at most 1, and its denominator is a power of ten. */
    struct share share;
};

/* Fills `sizes` with the number of records in each of `count` parts, so that they add up to
 * `total`. Shares are rounded by largest remainder, and a tie goes to the earlier part. Returns
 * false if the sizes cannot add up. At most one part may be PART_REST, and PART_FOLD may not be
 * mixed with other kinds. */
bool allocate_parts(const struct part_size *parts, size_t count, uint64_t total, uint64_t *sizes);

#endif
