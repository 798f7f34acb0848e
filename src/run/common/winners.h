/* Writes the winners of a top-k: as the sample, or as a shard. A design that makes keys and a merge
 * that reads them both end here. */
#ifndef DEAL_RUN_COMMON_WINNERS_H
#define DEAL_RUN_COMMON_WINNERS_H

#include "run/run.h"
#include "shard/partial.h"

struct winners {
    struct top_k *top_k;             /* Its groups' candidates have been counted. */
    const struct name_table *groups; /* Their names, by the same indexes. */

    /* Says how many records a winner stands for. If it is NULL, that is the group's candidates over
     * its quota. A budget has a rule of its own, which takes the place of this one. */
    double (*stands_for)(const void *context, const struct item *winner);
    const void *context;
    bool any_over_half; /* Some record costs more than half of the budget, if there is one. */
};

/* Writes the winners, and the matches of --keep, as the shard that `partial` describes. If that is
 * NULL, writes them as the sample, but first ends the run if some group has too few candidates for
 * -x, or none for -r. */
void winners_write(struct run *run, struct winners winners, const struct partial *partial);

#endif
