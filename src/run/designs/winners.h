/* Writes the winners of a top-k: as the sample, or as a shard. A design that makes keys and a merge
 * that reads them both end here. */
#ifndef DEAL_RUN_DESIGNS_WINNERS_H
#define DEAL_RUN_DESIGNS_WINNERS_H

#include "run/designs/designs.h"
#include "shard/partial.h"

struct winners {
    struct top_k *top_k;             /* Its groups' candidates have been counted. */
    const struct name_table *groups; /* Their names, by the same indexes. */

    /* Says how many records a winner stands for. If it is NULL, that is the group's candidates over
     * its quota. */
    double (*stands_for)(const void *context, const struct item *winner);
    const void *context;
};

/* Ends the run if some group has too few candidates for -x, or none for -r. */
void winners_check(const struct run *run, const struct winners *winners);

/* Writes them as the sample. */
void winners_pick(struct run *run, const struct winners *winners);

/* Writes them, and the matches of --keep, as the shard that the job names. */
void winners_write_shard(struct run *run, const struct winners *winners,
                         const struct partial *partial);

#endif
