/* Writes picks in the order that sample/permutation.h defines, whatever the allowance and workers.
 */
#ifndef DEAL_OUTPUT_SHUFFLE_H
#define DEAL_OUTPUT_SHUFFLE_H

#include "output/bucket.h"
#include "sample/permutation.h"

struct shuffle_setup {
    const struct seed *seed;
    const struct layout *layout;
    struct writer *writer;
    struct page_pool *pool; /* holds the picks */
    uint64_t allowance;     /* for shuffling them */
    uint32_t workers;
    struct scatter_limits limits;
};

struct shuffle {
    struct shuffle_setup setup;
    struct shuffle_shared shared;
    uint64_t path;
    struct bucket whole;    /* until it passes the limit, */
    struct bucket *buckets; /* and then these */
    struct scatter scatter;
};

/* Makes a pool whose pages suit a shuffle, beside that many other spills. */
void shuffle_pool_init(struct page_pool *pool, uint64_t allowance, size_t other_spills,
                       uint32_t workers);

void shuffle_init(struct shuffle *shuffle, const struct shuffle_setup *setup);

/* Copies records whose positions run on from `position`. Each needs a buffer's slack. */
void shuffle_add(struct shuffle *shuffle, uint64_t position, const struct span *records,
                 size_t count);

/* Writes everything, and gives the pages back to the pool. */
void shuffle_finish(struct shuffle *shuffle);

#endif
