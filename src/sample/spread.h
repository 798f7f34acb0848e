/* Spreads the parts of a split evenly round a circle that has one place for each record.
 *
 * In any stretch that starts at place 0, each part's number of places differs from its exact share
 * by less than one. So in any arc it differs by less than two. The jth use of a part is released at
 * the earliest place that keeps this bound, and is due by the latest. Each place goes to the
 * released part that is due first. That rule never misses a deadline: Baruah, Cohen, Plaxton and
 * Varvel, "Proportionate progress", Algorithmica 15, 1996. */
#ifndef DEAL_SAMPLE_SPREAD_H
#define DEAL_SAMPLE_SPREAD_H

#include "data/heap.h"
#include "sample/allocation.h"
#include "sample/urn.h"

struct spread {
    uint64_t place, period; /* The next place, and the length after which the parts repeat. */
    size_t count;           /* Of the parts. */
    struct part_pace {
        /* The part has `size` places in each period, and period = size * step + extra. */
        uint64_t size, step, extra;
        /* The quotient and remainder of j * period / size, for the part's latest released use j. */
        uint64_t end, excess;
    } parts[PARTS_MAX];
    /* Each part is in one heap: `waiting` is ordered by place of release, and `released` by
     * deadline. */
    struct heap waiting, released;
    uint64_t balls[PARTS_MAX]; /* Working space for spread_fill_urn(); all zero between calls. */
};

/* Sets up the circle for `count` parts, and starts at a random place on it. The `sizes` must add up
 * to `total`, which must not be 0. */
void spread_start(struct spread *spread, struct rng *rng, const uint64_t *sizes, size_t count,
                  uint64_t total);
void spread_free(struct spread *spread);

/* Takes the next `size` places, and adds to `urns` an urn that has one ball for the part of each
 * place. */
void spread_fill_urn(struct spread *spread, uint64_t size, struct urns *urns);

#endif
