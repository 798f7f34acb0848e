/* How many to take: of the population, and of each group. */
#ifndef DEAL_RUN_DESIGNS_QUOTAS_H
#define DEAL_RUN_DESIGNS_QUOTAS_H

#include "run/designs/designs.h"

/* K itself, or K% of the population, which is counted first if need be. */
uint64_t quota_of_population(struct run *run);

/* Ends the run if -x or -r asks for `size` and `count` will not do. `what` names them in the
 * plural. */
void quota_check(const struct run *run, uint64_t size, struct count count, const char *what);

/* The same for each group, whose `records` are what it had to offer. */
void quotas_check(const struct run *run, const struct groups *groups, struct key_rule rule);

/* The population's groups, and its clusters if they have to be told apart. A group's `records`
 * counts clusters if there are any, and a cluster's `quota` is one more than its group's number. */
struct strata {
    struct groups *groups; /* it has just one if there is no grouping */
    bool grouped;
    bool clustered;
    struct groups clusters;
    /* With both, the groups of all the records, and not only of each cluster's first. The `quota`
     * of one is one more than its number in `groups`, or 0 if no cluster has started in it. */
    struct groups mentioned;
};

void strata_init(struct strata *strata, struct groups *groups, bool grouped, bool clustered);
void strata_free(struct strata *strata);

/* Warns of any group that has records, but not the first of any cluster. */
void strata_report(struct run *run, const struct strata *strata);

/* The group of a record's cluster, which is counted if it is new. */
size_t strata_add_clustered(struct strata *strata, const struct batch *batch, size_t i);

/* Counts the whole population into them, and rewinds. Returns the total. */
uint64_t strata_count(struct run *run, struct strata *strata);

/* Sets the quotas of groups that have been counted: their shares of K with --proportional alone,
 * which draws from the picks' stream and leaves their sum in `fresh`, and otherwise K% of each. */
void quotas_allocate(struct run *run, struct strata *strata);

/* With K%, counts the population and sets the quotas, leaving the groups' `records` to be counted
 * again unless they count clusters. */
void quotas_count_first(struct run *run, struct strata *strata);

/* How many records each pick stands for, when `size` are taken from `count`. */
double quota_stands_for(const struct run *run, double count, uint64_t size);

#endif
