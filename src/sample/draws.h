/* Independent uniform draws, with replacement: of positions from a known count, and of real numbers
 * from an interval. */
#ifndef DEAL_SAMPLE_DRAWS_H
#define DEAL_SAMPLE_DRAWS_H

#include "random/rng.h"
#include "sample/picks.h"
#include "sample/skip.h"

/* Draws positions in ascending order, in constant memory.
 *
 * The draws are uniform up to rounding. Each step draws the least of the points still to come,
 * which lie uniformly beyond the previous point. Bentley and Saxe, "Generating sorted lists of
 * random numbers", ACM TOMS 6(3), 1980. */
struct draws {
    struct rng *rng;
    uint64_t left, last; /* The number of draws still to make, and the highest position. */
    struct skip point;   /* The latest point drawn, measured from the start of the population. */
};

/* Returns `size` picks from 0 to `last`, in which a position may repeat. `draws` and `rng` must
 * outlive the picks. */
struct picks draws_start(struct draws *draws, struct rng *rng, uint64_t size, uint64_t last);

/* The real numbers from `low` up to but not including `high`. Both are finite, and `low` is less
 * than `high`. */
struct interval {
    double low, high;
};

/* Returns a uniform real number from the interval. */
double interval_draw(struct interval interval, struct rng *rng);

#endif
