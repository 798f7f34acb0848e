/* A stable split: the parts take the range of 64-bit hashes in turn, each as much as its share.
 *
 * A unit's part depends on its own hash alone, so it never changes. Each unit goes to a part with
 * the chance of its share, independently of the others. */
#ifndef DEAL_SAMPLE_HASH_RANGES_H
#define DEAL_SAMPLE_HASH_RANGES_H

#include "sample/allocation.h"

struct hash_ranges {
    size_t count;               /* The parts up to the last that has a share. */
    uint64_t starts[PARTS_MAX]; /* Each part's first hash. */
    double shares[PARTS_MAX];
};

/* No part may be PART_COUNT, and the shares must come to the whole. */
void hash_ranges_init(struct hash_ranges *ranges, const struct part_size *parts, size_t count);

/* Returns the last part that starts at or below the hash. */
static inline size_t hash_ranges_find(const struct hash_ranges *ranges, uint64_t hash)
{
    size_t part = 0;
    for (size_t left = ranges->count; left > 1; left -= left / 2)
        part += ranges->starts[part + left / 2] <= hash ? left / 2 : 0;
    return part;
}

#endif
