/* Independent uniform draws from a known count, produced in ascending order in constant memory.
 *
 * Uniform up to rounding. Each point is the least of those still to come, which lie uniformly
 * beyond the last. Bentley and Saxe, "Generating sorted lists of random numbers", ACM TOMS 6(3),
 * 1980. */
#ifndef DEAL_SAMPLE_DRAWS_H
#define DEAL_SAMPLE_DRAWS_H

#include "random/rng.h"
#include "sample/picks.h"
#include "sample/skip.h"

struct draws {
    struct rng *rng;
    uint64_t left, last;
    struct skip point; /* the last one drawn, from the start of the population */
};

/* Draws `size` positions from 0 to `last`. */
struct picks draws_start(struct draws *draws, struct rng *rng, uint64_t size, uint64_t last);

/* Uniform real numbers. */

/* From `low` up to but not including `high`. Both are finite, and `low` is the lesser. */
struct interval {
    double low, high;
};

double interval_draw(struct interval interval, struct rng *rng);

#endif
