/* The labels of a split, spread evenly round a circle that has a place for each record.
 *
 * Any stretch from place 0 has each label less than once more or less than its exact share, so any
 * arc is within two. The jth use of a label is released at its earliest such place and is due by
 * its latest, and each place takes the earliest due. That never misses a deadline: Baruah, Cohen,
 * Plaxton and Varvel, "Proportionate progress", Algorithmica 15, 1996. */
#ifndef DEAL_SAMPLE_SPREAD_H
#define DEAL_SAMPLE_SPREAD_H

#include "data/heap.h"
#include "sample/allocation.h"
#include "sample/urn.h"

struct spread {
    uint64_t place, period; /* the labels repeat after that many */
    struct part_pace {
        uint64_t size, step, extra; /* in a period; and the period is size * step + extra */
        uint64_t end, excess;       /* j * period / size for the next use, and the remainder */
    } parts[PARTS_MAX];
    struct heap waiting, released;
    uint64_t balls[PARTS_MAX]; /* zero between calls */
};

/* Starts at a random place. The sizes add up to `total`, which is not 0. */
void spread_start(struct spread *spread, struct rng *rng, const uint64_t *sizes, size_t count,
                  uint64_t total);
void spread_free(struct spread *spread);

/* Adds an urn with the labels of the next `size` places. */
void spread_fill_urn(struct spread *spread, uint64_t size, struct urns *urns);

#endif
