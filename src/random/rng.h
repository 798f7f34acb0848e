/* The random generator. deal-methods(7) specifies it, and seeded output depends on every detail. */
#ifndef DEAL_RANDOM_RNG_H
#define DEAL_RANDOM_RNG_H

#include "base/span.h"
#include "random/chacha.h"
#include "random/real.h"

/* Returns the seed for the user's seed text: its SHA-256 digest. */
struct seed seed_from_text(struct span text);

/* Derives a separate seed for the shard called `id`. */
struct seed seed_for_shard(const struct seed *seed, struct span id);

/* What a random stream is used for. Each purpose has its own streams, so that drawing for one
 * purpose never changes the numbers that another gets. */
enum purpose {
    FOR_PICKS = 0, /* Choosing the records. */
    FOR_ORDER = 1, /* Shuffling. Each bucket of the shuffle has a stream. */
    /* Drawing with replacement. In a weighted draw, each record that arrives again has a stream. */
    FOR_REPEATS = 2,
    FOR_HASHING = 3, /* The salt for SipHash. */
    FOR_MERGING = 4, /* The order of a merged sample. */
    FOR_PROBES = 5,  /* The probes of --seek. */
    FOR_WINDOWS = 6, /* Deriving a seed for each window. */
    FOR_PARTS = 7,   /* Deriving a seed for the shuffle of each part. */
};

/* Derives a new seed from the first eight words of the stream with this purpose and index. */
struct seed seed_from_stream(const struct seed *seed, enum purpose purpose, uint64_t index);

/* One random stream. A copy of the struct replays the stream from the same point. */
struct rng {
    struct seed seed;
    uint64_t nonce, counter; /* The stream's identity, and the number of its next block. */
    uint32_t next, end;      /* The unused words are words[next] up to words[end]. */
    uint32_t logs_left;      /* How many entries at the end of `logs` are unused. */
    double logs[REAL_BATCH];
    uint32_t words[CHACHA_BATCH * CHACHA_WORDS];
};

/* Starts the stream with this purpose and index. `index` must be below 2^56. */
void rng_init(struct rng *rng, const struct seed *seed, enum purpose purpose, uint64_t index);

/* The slow path of rng_word(). */
void rng_refill(struct rng *rng);

/* Returns the next 32 bits of the stream. */
static inline uint32_t rng_word(struct rng *rng)
{
    if (rng->next == rng->end)
        rng_refill(rng);
    return rng->words[rng->next++];
}

/* Returns the next 64 bits of the stream. */
static inline uint64_t rng_long(struct rng *rng)
{
    const uint64_t low = rng_word(rng);
    return low | (uint64_t)rng_word(rng) << 32;
}

/* Does the same as `count` calls of rng_long(), but faster. */
void rng_longs(struct rng *rng, uint64_t *into, size_t count);

/* The path of rng_upto() for ranges that need 64 bits. */
uint64_t rng_upto_long(struct rng *rng, uint64_t last);

/* Returns an exactly uniform integer from 0 to `last`, both included, by Lemire's rejection
 * method. */
static inline uint64_t rng_upto(struct rng *rng, uint64_t last)
{
    if (last >= UINT32_MAX)
        return rng_upto_long(rng, last);
    const uint32_t size = (uint32_t)last + 1;
    for (;;) {
        const uint64_t product = (uint64_t)rng_word(rng) * size;
        /* The high half of the product is the result. It is uniform once products whose low half is
         * below 2^32 mod size are rejected. The first test nearly always saves the division. */
        if ((uint32_t)product >= size || (uint32_t)product >= (0 - size) % size)
            return product >> 32;
    }
}

/* Returns a uniform multiple of 2^-53 in [0, 1). */
static inline double rng_unit(struct rng *rng)
{
    return (double)(int64_t)(rng_long(rng) >> 11) * 0x1p-53;
}

/* Returns a uniform number in (0, 1). Near 0 its steps are as fine as 2^-62. */
static inline double rng_fine_unit(struct rng *rng)
{
    /* Setting the low bit rules out 0. The conversion can round up to 1, which MIN rules out. */
    const double unit = (double)(int64_t)(rng_long(rng) >> 1 | 1) * 0x1p-63;
    return MIN(unit, 1 - 0x1p-53);
}

/* The slow path of rng_exponential(). */
void rng_refill_logs(struct rng *rng);

/* Returns an exponential variate with mean 1: -log(1 - u), where u comes from rng_fine_unit(). The
 * values of u are drawn REAL_BATCH at a time. */
static inline double rng_exponential(struct rng *rng)
{
    if (rng->logs_left == 0)
        rng_refill_logs(rng);
    return -rng->logs[REAL_BATCH - rng->logs_left--];
}

#endif
