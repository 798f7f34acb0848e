/* Independent weighted draws from a list that is held whole, by its cumulative weights.
 *
 * With n items, the chances are off by about n * 2^-53 in all. Holds a double for each item. */
#ifndef DEAL_SAMPLE_CUMULATIVE_H
#define DEAL_SAMPLE_CUMULATIVE_H

#include "random/rng.h"

/* A zeroed struct is an empty list. The owner frees `edges` when done. */
struct cumulative {
    double *edges; /* weights, until cumulative_close() makes them running totals */
    size_t count, capacity;
};

/* Appends an item. `weight` must be finite and above 0. */
void cumulative_add(struct cumulative *weights, double weight);
/* Prepares the list for drawing. No item may be added afterwards. */
void cumulative_close(struct cumulative *weights);

/* Returns the index of an item, drawn with a chance in proportion to its weight. The list must be
 * closed, and not empty. */
size_t cumulative_draw(const struct cumulative *weights, struct rng *rng);

#endif
