/* The designs: one for each shape of job. run/plan.c says which job gets which.
 *
 * A design takes records from the router, asks a sampler of sample/ which of them to pick, and
 * gives the picks back to the router. If its job cannot have --rest, it may give them straight to
 * the sink. Its state is its own, and lasts for one call: with --window, it is called once for each
 * window. */
#ifndef DEAL_RUN_DESIGNS_DESIGNS_H
#define DEAL_RUN_DESIGNS_DESIGNS_H

#include "run/router.h"

/* All that one run of a job has. */
struct run {
    const struct job *job;
    struct plan plan;
    struct resources resources;

    const char *seed_text; /* From -s, or made afresh. */
    /* For hashing the names of groups and clusters. It comes from the text itself, in every window
     * and shard, since workers hash names before it is known which window they fall in. */
    struct salt salt;
    struct seed seed;    /* Of this sample. Each window and each shard has one of its own. */
    struct rng pick_rng; /* The FOR_PICKS stream of that seed. */

    struct population population;
    struct router router;
    struct sink sink;

    /* One of each such warning is enough, however many windows there are. */
    bool warned_of_later_groups, warned_of_oversized, warned_of_balance;
    uint64_t merged_records; /* How many records the shards of a merge were drawn from. */
};

typedef void design(struct run *run);

/* positions.c */
design design_all, design_bernoulli, design_systematic, design_sequential;
/* by_record.c */
design design_cluster_bernoulli, design_group_systematic, design_group_selection;
/* draws.c */
design design_endless, design_reals;
/* Each of these has a file of its name. */
design design_reservoir, design_keyed, design_merge, design_proportional, design_split,
    design_digest;

/* --seek. Returns NULL, or else why it picked nothing, and then the plan's design must run. */
const char *design_seek(struct run *run);

#endif
