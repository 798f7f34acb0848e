/* Bernoulli sampling: each record is picked independently, with the same chance.
 *
 * Exact up to rounding. The skips are geometric, so it takes one draw for each pick. */
#ifndef DEAL_SAMPLE_STREAMING_H
#define DEAL_SAMPLE_STREAMING_H

#include "random/rng.h"
#include "sample/picks.h"

struct bernoulli {
    struct rng *rng;
    double rate; /* -log(1 - chance) */
    uint64_t position;
    bool certain, ended;
};

/* `chance` is from 0 to 1. */
struct picks bernoulli_start(struct bernoulli *bernoulli, struct rng *rng, double chance);

/* Whether a uniform 64-bit hash falls within a chance. A higher one keeps all that a lower does. */
static inline bool bernoulli_keeps(uint64_t hash, double chance)
{
    return chance >= 1 || hash < (uint64_t)(chance * 0x1p64);
}

/* Systematic sampling: every Nth record, from a start drawn among the first N.
 *
 * Each record is picked with chance exactly 1/N. One draw in all. */

struct systematic {
    uint64_t step, position;
    bool ended;
};

/* `step` is at least 1. */
struct picks systematic_start(struct systematic *systematic, struct rng *rng, uint64_t step);

#endif
