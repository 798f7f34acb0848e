/* Collects picks, and writes them in the shuffled order that sample/permutation.h defines. The
 * order does not depend on the allowance or the number of workers. */
#ifndef DEAL_OUTPUT_SHUFFLE_H
#define DEAL_OUTPUT_SHUFFLE_H

#include "output/bucket.h"
#include "sample/permutation.h"

struct shuffle_setup {
    const struct seed *seed;
    const struct layout *layout;
    struct writer *writer;
    struct page_pool *pool; /* The pages that hold the picks. */
    uint64_t allowance;     /* The bytes of memory for shuffling the picks, besides the pool. */
    uint32_t workers;
    struct scatter_limits limits;
};

struct shuffle {
    struct shuffle_setup setup;
    struct shuffle_shared shared;
    uint64_t path;          /* Selects this list's random stream; see bucket_path(). */
    struct bucket whole;    /* Holds the picks until there are more than `limits.whole`. */
    struct bucket *buckets; /* NULL until `whole` overflows; then BUCKETS buckets hold the picks. */
    struct scatter scatter;
};

/* Initialises `pool` with a page size that lets a shuffle's buckets and `other_spills` more spills
 * each keep a page within `allowance`, if possible. */
void shuffle_pool_init(struct page_pool *pool, uint64_t allowance, size_t other_spills,
                       uint32_t workers);

/* Starts an empty shuffle. `*setup` is copied, but what it points to must outlive the shuffle. */
void shuffle_init(struct shuffle *shuffle, const struct shuffle_setup *setup);

/* Adds copies of `count` records, with consecutive numbers that start at `number`. Each record must
 * be followed by BUFFER_SLACK readable bytes. */
void shuffle_add(struct shuffle *shuffle, uint64_t number, const struct span *records,
                 size_t count);

/* Writes all the picks in shuffled order, and returns their pages to the pool. */
void shuffle_finish(struct shuffle *shuffle);

/* In place of shuffle_add(), gives a new shuffle all the picks of a bucket, and leaves that empty.
 * The bucket must have the shuffle's pool and packing. */
void shuffle_take_over(struct shuffle *shuffle, struct bucket *bucket);

#endif
