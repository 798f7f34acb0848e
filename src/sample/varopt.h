/* VarOpt: K records in one pass, each with a chance of exactly min(1, its weight / a threshold).
 *
 * The sample has large records, which are heavier than the threshold and so far certain, and small
 * ones, which are all alike. Each new record makes K + 1. The threshold rises until their chances
 * add up to K, and one is dropped, each with one less its chance. Exact up to rounding; constant
 * time for most records. Cohen, Duffield, Kaplan, Lund and Thorup, "Efficient stream sampling for
 * variance-optimal estimation of subset sums", SIAM Journal on Computing 40(5), 2011. */
#ifndef DEAL_SAMPLE_VAROPT_H
#define DEAL_SAMPLE_VAROPT_H

#include "data/heap.h"
#include "random/rng.h"

/* Records are known by the slots that the caller keeps them in. A zeroed one is empty. */
struct varopt {
    struct heap large; /* the key is a weight's bits */
    uint32_t *small;
    size_t small_count, small_capacity;
    double small_total; /* the weight of all records so far that are not large */
    double threshold;
};

/* Working memory, which any number of samples may share. A zeroed one is ready. */
struct varopt_scratch {
    struct heap_entry *movers;
    size_t capacity;
};

/* Adds one of the first K records. Weights are finite and above 0. */
void varopt_fill(struct varopt *varopt, double weight, uint32_t slot);

/* Offers a later record, in the empty slot `spare`. Returns the slot that is empty afterwards,
 * which is `spare` again if the record is dropped. If `small_total` overflows, the sample is void.
 */
uint32_t varopt_offer(struct varopt *varopt, struct rng *rng, double weight, uint32_t spare,
                      struct varopt_scratch *scratch);

void varopt_free(struct varopt *varopt);

#endif
