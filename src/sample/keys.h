/* Samples by smallest key. Records draw keys independently, and the K smallest win.
 *
 * Each record with a weight above 0 takes the next draw of one stream, whatever the keys so far and
 * whatever K. So a larger sample starts with the smaller one, and the winners of parts hold the
 * winners of the whole, which is what strata and shards rest on. Equal keys go to the earlier
 * record. */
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

/* Weighted draws. A record arrives at the times of a Poisson process whose rate is its weight, and
 * each time is a key. First arrivals alone give draws without replacement; all of them give
 * independent draws. Efraimidis and Spirakis, "Weighted random sampling with a reservoir",
 * Information Processing Letters 97(5), 2006. */
struct arrival {
    double weight;  /* finite and above 0 */
    double elapsed; /* the time of the last arrival, multiplied by the weight */
    uint64_t key;
};

/* A key is the bits of its time as a double, plus this, with the exponent widened to 12 bits. */
#define KEY_BIAS (UINT64_C(1024) << 52)

void arrival_begin(struct arrival *arrival, double weight, double unit);

/* Sets the first arrival, and returns whether its key is within `cutoff`. Always takes one long. */
static inline bool arrival_start(struct arrival *arrival, struct rng *rng, double weight,
                                 uint64_t cutoff)
{
    /* -log(1 - u) exceeds u, so most records lose without a log. The factor covers rounding. */
    const double unit = rng_fine_unit(rng);
    const uint64_t time = cutoff - KEY_BIAS;
    if (time >= bits_of_double(DBL_MIN) && time <= bits_of_double(DBL_MAX) &&
        unit * (1 - 0x1p-40) > weight * bits_to_double(time))
        return false;
    arrival_begin(arrival, weight, unit);
    return arrival->key <= cutoff;
}

/* Sets the next arrival. `rng` is a stream of this record's own. */
void arrival_again(struct arrival *arrival, struct rng *rng);

/* The chance that a record of that weight first arrives before the time that a key stands for. */
double arrival_chance(double weight, uint64_t key);

/* A key by which records of that total weight have made `arrivals` arrivals, but for a chance
 * below 2^-90. */
uint64_t arrival_deadline(double weight, uint64_t arrivals);

#endif
