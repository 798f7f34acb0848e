/* Warns when the parts of a split of clusters have far more records, or far fewer, than
 * their shares. */
#ifndef DEAL_RUN_COMMON_IMBALANCE_H
#define DEAL_RUN_COMMON_IMBALANCE_H

#include "run/common/strata.h"

struct imbalance {
    const struct strata *strata;
    const struct split *split;
    /* The records of each value of -g in each part. It is NULL if there is no -g, or if it would be
     * large. */
    uint64_t *by_mention;
    size_t mention_count;
    bool explained; /* Another warning has named the likely cause. */
};

/* The strata must have been counted. */
struct imbalance imbalance_new(const struct run *run, const struct strata *strata);

/* Counts record `i` of the batch that was last entered in the strata. */
static inline void imbalance_count(struct imbalance *imbalance, size_t i, size_t part)
{
    if (imbalance->by_mention && strata_mentions(imbalance->strata)[i] < imbalance->mention_count)
        imbalance
            ->by_mention[strata_mentions(imbalance->strata)[i] * imbalance->split->count + part]++;
}

/* Gives any warning, and frees the counts. `clusters` and `records` are how many each part has. */
void imbalance_finish(struct imbalance *imbalance, const uint64_t *clusters,
                      const uint64_t *records);

/* The warnings for a split with --balance, in which each part was to have `sizes` records. */
void imbalance_check_balanced(const struct run *run, const struct strata *strata,
                              const uint64_t *sizes, const uint64_t *records);

#endif
