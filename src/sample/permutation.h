/* The order of a shuffle, which depends on the seed and the count alone.
 *
 * A short list is shuffled by Fisher-Yates. A long one is scattered first: each item draws one of
 * 256 buckets, and the buckets, each shuffled in the same way from a stream of its own, follow one
 * another. Every order is exactly as likely, buckets fit in a cache or in a small --memory, and
 * threads can take one each. Rao, Sankhya A 23, 1961; Sandelius, JRSS B 24, 1962. */
#ifndef DEAL_SAMPLE_PERMUTATION_H
#define DEAL_SAMPLE_PERMUTATION_H

#include "random/rng.h"

#define BUCKETS 256

/* The longest lists that are shuffled without being scattered: `whole` applies to the whole list,
 * and `bucket` to a bucket. Seeded output depends on both; tests use small values. */
struct scatter_limits {
    uint32_t whole, bucket;
};

#define SCATTER_LIMITS ((struct scatter_limits){1 << 16, 1 << 19})

/* Returns the path of one bucket of the list whose path is `parent`. A list's path is the index of
 * its FOR_ORDER stream. The whole list has path 0. */
static inline uint64_t bucket_path(uint64_t parent, size_t bucket)
{
    return parent * BUCKETS + bucket + 1;
}

/* Gives each item of a list a bucket number, which is the next byte of the list's stream. */
struct scatter {
    struct rng rng;
    uint32_t word, left; /* Random bytes not yet used, and how many there are. */
};

void scatter_start(struct scatter *scatter, const struct seed *seed, uint64_t path);

static inline uint8_t scatter_next(struct scatter *scatter)
{
    if (scatter->left == 0) {
        scatter->word = rng_word(&scatter->rng);
        scatter->left = 4;
    }
    const uint8_t bucket = (uint8_t)scatter->word;
    scatter->word >>= 8;
    scatter->left--;
    return bucket;
}

/* Shuffles `items` in place, drawing from the FOR_ORDER stream whose index is `path`. */
void fisher_yates(const struct seed *seed, uint64_t path, uint32_t *items, uint32_t count);

#endif
