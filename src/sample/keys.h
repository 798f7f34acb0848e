/* Sampling by smallest key. Records draw keys independently, and those with the K smallest keys are
 * the sample.
 *
 * Each record with a weight above 0 takes the next draw of one stream, whatever the keys so far and
 * whatever K is. So a larger sample starts with the smaller one. Also, if the input is divided, the
 * samples of the pieces contain the sample of the whole; groups and shards rely on that. Of two
 * records with equal keys, the earlier wins. */
#ifndef DEAL_SAMPLE_KEYS_H
#define DEAL_SAMPLE_KEYS_H

#include "base/bits.h"
#include "random/real.h"
#include "random/rng.h"

/* PIKK, "permute indices and keep K": a uniform 64-bit key for each record.
 * Sunter, "List sequential sampling with equal or unequal probabilities without replacement",
 * Applied Statistics 26(3), 1977. */
static inline uint64_t pikk_key(struct rng *rng)
{
    return rng_long(rng);
}

/* Gives the keys of the next `count` records at once, which is faster. */
static inline void pikk_keys(struct rng *rng, uint64_t *keys, size_t count)
{
    rng_longs(rng, keys, count);
}

/* Weighted draws. A record arrives at the times of a Poisson process whose rate is its weight, and
 * each time is a key. First arrivals alone give draws without replacement; all of them give
 * independent draws. Efraimidis and Spirakis, "Weighted random sampling with a reservoir",
 * Information Processing Letters 97(5), 2006. */
struct arrival {
    double weight;  /* finite and above 0 */
    double elapsed; /* the time of the last arrival, multiplied by the weight */
    uint64_t key;
};

/* A key is the time of an arrival, encoded like a double but with an exponent of 12 bits and no
 * sign. For a time that is a normal double, the key is the double's bits plus KEY_BIAS. */
#define KEY_BIAS (UINT64_C(1024) << 52)

/* Sets the time that a key encodes. Returns false if that is not a normal double. */
static inline bool arrival_time(uint64_t key, double *time)
{
    const uint64_t bits = key - KEY_BIAS;
    *time = bits_to_double(bits);
    return bits >= bits_of_double(DBL_MIN) && bits <= bits_of_double(DBL_MAX);
}

/* The slow path of arrival_start(). It sets the first arrival from the uniform number `unit`. */
void arrival_begin(struct arrival *arrival, double weight, double unit);

/* Draws a record's first arrival, and returns true if its key is at most `cutoff`. After a false
 * return, `*arrival` may not have been set. It always takes exactly 64 bits from `rng`. */
static inline bool arrival_start(struct arrival *arrival, struct rng *rng, double weight,
                                 uint64_t cutoff)
{
    /* The arrival time is -log(1 - u) / weight, which exceeds u / weight. So most records can be
     * rejected without a logarithm. The factor 1 - 2^-40 allows for rounding. */
    const double unit = rng_fine_unit(rng);
    double time;
    if (arrival_time(cutoff, &time) && unit * (1 - 0x1p-40) > weight * time)
        return false;
    arrival_begin(arrival, weight, unit);
    return arrival->key <= cutoff;
}

/* Passes over the leading records of a list for which arrival_start() would surely return false,
 * and returns their number. It takes their draws from `rng`, and stops at any weight of 0. */
size_t arrival_skip(struct rng *rng, const double *weights, size_t count, uint64_t cutoff);

/* Advances `arrival` to the record's next arrival. `rng` must be a stream that only this record
 * uses. */
void arrival_again(struct arrival *arrival, struct rng *rng);

/* Returns the chance that a record of this weight first arrives before the time that `key`
 * encodes. */
double arrival_chance(double weight, uint64_t key);

/* Returns a key by whose time records of this total weight will have arrived at least `arrivals`
 * times, except with a chance below 2^-90. */
uint64_t arrival_deadline(double weight, uint64_t arrivals);

#endif
