/* The two methods that pick from a stream without knowing its count or holding any record:
 * Bernoulli sampling (-p) and systematic sampling (--every). */
#ifndef DEAL_SAMPLE_STREAMING_H
#define DEAL_SAMPLE_STREAMING_H

#include "random/rng.h"
#include "sample/picks.h"

/* Bernoulli sampling: each record is picked independently, with the same chance.
 *
 * It is exact up to rounding. The skips are geometric, so it takes one draw for each pick. */
struct bernoulli {
    struct rng *rng;
    double rate;       /* -log(1 - chance) */
    uint64_t position; /* The first position that is not yet decided. */
    bool certain, ended;
};

/* Returns picks that include each position with `chance`, which is from 0 to 1. `bernoulli` and
 * `rng` must outlive the picks. */
struct picks bernoulli_start(struct bernoulli *bernoulli, struct rng *rng, double chance);

/* Returns true for the fraction `chance` of all 64-bit hashes. A higher chance keeps every hash
 * that a lower chance keeps. */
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

/* Returns picks of every `step`th position. `step` must be at least 1, and `systematic` must
 * outlive the picks. */
struct picks systematic_start(struct systematic *systematic, struct rng *rng, uint64_t step);

#endif
