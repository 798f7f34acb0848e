/* VarOpt: samples K records in one pass, each with a chance of exactly min(1, its weight / a
 * threshold).
 *
 * The sample has large records, which are heavier than the threshold and so far certain to be
 * picked, and small records, which are all treated alike. A new record makes K + 1. The threshold
 * then rises until their chances add up to K, and one record is dropped; a record whose chance is p
 * is the one with probability 1 - p. The method is exact up to rounding, and takes constant time
 * for most records. Cohen, Duffield, Kaplan, Lund and Thorup, "Efficient stream sampling for
 * variance-optimal estimation of subset sums", SIAM Journal on Computing 40(5), 2011. */
#ifndef DEAL_SAMPLE_VAROPT_H
#define DEAL_SAMPLE_VAROPT_H

#include "data/heap.h"
#include "random/rng.h"

/* One sample. It knows each record only by the slot in which the caller keeps it. A zeroed struct
 * is an empty sample. */
struct varopt {
    struct heap large; /* The slots of the large records, ordered by the bits of their weights. */
    uint32_t *small;   /* The slots of the small records. */
    size_t small_count, small_capacity;
    double small_total; /* the weight of all records so far that are not large */
    double threshold;
};

/* Working memory, which any number of samples may share. A zeroed struct is ready for use. The
 * owner frees `movers` when done. */
struct varopt_scratch {
    struct heap_entry *movers;
    size_t capacity;
};

/* Adds one of the first K records. Weights are finite and above 0. */
void varopt_fill(struct varopt *varopt, double weight, uint32_t slot);

/* Offers a record after the first K, which the caller keeps in the free slot `spare`. Returns the
 * slot of the record that is dropped, which is `spare` if that is the new record. If `small_total`
 * overflows, the sample is invalid. */
uint32_t varopt_offer(struct varopt *varopt, struct rng *rng, double weight, uint32_t spare,
                      struct varopt_scratch *scratch);

void varopt_free(struct varopt *varopt);

#endif
