/* Quotas: how many units to take, of the whole population and of each group. */
#ifndef DEAL_RUN_COMMON_QUOTAS_H
#define DEAL_RUN_COMMON_QUOTAS_H

#include "run/common/strata.h"

/* K itself, or K% of the population, which is counted first if need be. */
uint64_t quota_of_population(struct run *run);

struct quotas {
    uint64_t *of_group; /* By the group's index. The caller frees it. */
    size_t count;
    /* With --proportional and no -w, every unit has the same chance, and each pick stands for this
     * many. Otherwise it is 0, and the figure depends on the group. */
    double stands_for;
};

/* Gives a quota to each group of `strata`. `sizes[i]` is the number of units in group i. With
 * --proportional and no -w the quotas are shares of one total, which takes one draw from the run's
 * FOR_PICKS stream. Otherwise each is K% of its own group. */
struct quotas quotas_allocate(struct run *run, const struct strata *strata, const uint64_t *sizes);

/* For a job with K%: makes a pass to count the groups, and allocates their quotas. For any other
 * job it returns no quotas, since every group's is K. */
struct quotas quotas_of_share(struct run *run, struct strata *strata);

/* Ends the run if `available` units are too few for -x, or if there are none for -r to draw from.
 * `group` is the name of the group that has them, or SPAN_NONE for the whole population. */
void quota_check(const struct run *run, struct key_rule rule, uint64_t quota,
                 struct count available, struct span group);

/* How many units each pick stands for, when `quota` are asked of `available`. */
double quota_stands_for(bool replace, double available, uint64_t quota);

#endif
