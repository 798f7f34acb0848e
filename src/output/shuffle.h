/* Writes picks in the order that sample/permutation.h defines, whatever the budget and workers. */
#ifndef DEAL_OUTPUT_SHUFFLE_H
#define DEAL_OUTPUT_SHUFFLE_H

#include "output/bucket.h"
#include "sample/permutation.h"

struct shuffle_setup {
    const struct key *key;
    const struct layout *layout;
    struct writer *writer;
    uint64_t budget; /* half for the buckets, half for shuffling them */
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

void shuffle_init(struct shuffle *shuffle, const struct shuffle_setup *setup);

/* Copies records whose positions run on from `position`. Each needs a buffer's slack. */
void shuffle_add(struct shuffle *shuffle, uint64_t position, const struct span *records,
                 size_t count);

/* Writes everything, and frees the shuffle. */
void shuffle_finish(struct shuffle *shuffle);

#endif
