/* What the floating-point methods share: turning a real distance into a whole skip. */
#ifndef DEAL_SAMPLE_SKIP_H
#define DEAL_SAMPLE_SKIP_H

#include "random/rng.h"

/* A double has 53 bits and a skip may need 64, so only this many leading bits of a skip come from
 * the distance; the rest are drawn afresh. More would let rounding errors in, and fewer would
 * flatten the law over wider steps. Half of 53 makes the two errors equal. */
#define SKIP_TRUSTED_BITS 26

struct skip {
    uint64_t whole;
    double fraction;
};

/* The path of skip_split() for distances of 2^SKIP_TRUSTED_BITS or more. */
struct skip skip_split_long(struct rng *rng, double distance);

/* Splits a distance in [0, 2^64) into a whole skip and a fraction. For a long distance, the low
 * bits of the skip and the fraction are drawn from `rng`. */
static inline struct skip skip_split(struct rng *rng, double distance)
{
    if (distance >= (double)(1 << SKIP_TRUSTED_BITS))
        return skip_split_long(rng, distance);
    const int32_t whole = (int32_t)distance;
    return (struct skip){(uint64_t)whole, distance - whole};
}

/* Returns the chance that a random set of `picked` items out of `total` contains none of `avoided`
 * given items. It takes as many steps as the lesser of `picked` and `avoided`. */
double skip_miss_chance(double total, double picked, double avoided);

#endif
