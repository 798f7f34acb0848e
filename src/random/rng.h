/* The random generator. deal-methods(7) specifies it, and seeded output depends on every detail. */
#ifndef DEAL_RANDOM_RNG_H
#define DEAL_RANDOM_RNG_H

#include "base/span.h"
#include "random/chacha.h"
#include "random/real.h"

struct seed seed_from_text(struct span text);

/* A key of its own for each shard of a seed. */
struct seed seed_for_shard(const struct seed *seed, struct span id);

/* Each purpose has its own streams, so that drawing for one never shifts another. */
enum purpose {
    FOR_PICKS = 0,
    FOR_ORDER = 1,   /* one stream for each bucket of the shuffle */
    FOR_REPEATS = 2, /* draws with replacement; one stream for each record that races */
    FOR_HASHING = 3,
    FOR_MERGING = 4, /* the order of a merged sample */
    FOR_PROBES = 5,
    FOR_WINDOWS = 6, /* a key for each window */
    FOR_PARTS = 7,   /* a key for the shuffle of each part */
};

/* A key of its own: the first eight words of a stream. */
struct seed seed_from_stream(const struct seed *seed, enum purpose purpose, uint64_t index);

/* A copy replays the stream from the same point. */
struct rng {
    struct seed seed;
    uint64_t nonce, counter;
    uint32_t next, end;
    uint32_t logs_left;
    double logs[REAL_BATCH];
    uint32_t words[CHACHA_BATCH * CHACHA_WORDS];
};

/* `index` is below 2^56. */
void rng_init(struct rng *rng, const struct seed *seed, enum purpose purpose, uint64_t index);

void rng_refill(struct rng *rng);

static inline uint32_t rng_word(struct rng *rng)
{
    if (rng->next == rng->end)
        rng_refill(rng);
    return rng->words[rng->next++];
}

static inline uint64_t rng_long(struct rng *rng)
{
    const uint64_t low = rng_word(rng);
    return low | (uint64_t)rng_word(rng) << 32;
}

uint64_t rng_upto_long(struct rng *rng, uint64_t last);

/* An exactly uniform integer from 0 to `last`, both included, by Lemire's rejection method. */
static inline uint64_t rng_upto(struct rng *rng, uint64_t last)
{
    if (last >= UINT32_MAX)
        return rng_upto_long(rng, last);
    const uint32_t size = (uint32_t)last + 1;
    for (;;) {
        const uint64_t product = (uint64_t)rng_word(rng) * size;
        if ((uint32_t)product >= size || (uint32_t)product >= (0 - size) % size)
            return product >> 32;
    }
}

/* A uniform multiple of 2^-53 in [0, 1). */
static inline double rng_unit(struct rng *rng)
{
    return (double)(int64_t)(rng_long(rng) >> 11) * 0x1p-53;
}

/* Uniform in (0, 1), in steps as fine as 2^-62 near 0. */
static inline double rng_fine_unit(struct rng *rng)
{
    const double unit = (double)(int64_t)(rng_long(rng) >> 1 | 1) * 0x1p-63;
    return MIN(unit, 1 - 0x1p-53);
}

void rng_refill_logs(struct rng *rng);

/* Exponential with mean 1: minus the log of one less a fine unit. Units are drawn a batch at a
 * time. */
static inline double rng_exponential(struct rng *rng)
{
    if (rng->logs_left == 0)
        rng_refill_logs(rng);
    return -rng->logs[REAL_BATCH - rng->logs_left--];
}

#endif
