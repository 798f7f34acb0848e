/* Independent weighted draws from a list that is held whole, by its cumulative weights.
 *
 * With n items, the chances are off by about n * 2^-53 in all. Holds a double for each item. */
#ifndef DEAL_SAMPLE_CUMULATIVE_H
#define DEAL_SAMPLE_CUMULATIVE_H

#include "random/rng.h"

/* A zeroed one is empty. */
struct cumulative {
    double *edges; /* weights, until cumulative_close() makes them running totals */
    size_t count, capacity;
};

/* `weight` is finite and above 0. */
void cumulative_add(struct cumulative *weights, double weight);
void cumulative_close(struct cumulative *weights);

/* The index of an item. The list must be closed, and not empty. */
size_t cumulative_draw(const struct cumulative *weights, struct rng *rng);

#endif
