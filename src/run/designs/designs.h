/* The designs: one for each shape of job. run/plan.c says which job gets which.
 *
 * A design takes records from the router, asks a sampler of sample/ which of them to pick, and
 * gives the picks back to the router. If its job cannot have --rest, it may give them straight to
 * the sink. Its state is its own, and lasts for one call: with --window, it is called once for each
 * window. */
#ifndef DEAL_RUN_DESIGNS_DESIGNS_H
#define DEAL_RUN_DESIGNS_DESIGNS_H

#include "run/run.h"

typedef void design(struct run *run);

/* positions.c */
design design_all, design_bernoulli, design_systematic, design_sequential;
/* by_record.c */
design design_cluster_bernoulli, design_group_systematic, design_group_selection;
/* draws.c */
design design_endless, design_reals;
/* Each of these has a file of its name. */
design design_reservoir, design_keyed, design_merge, design_proportional, design_split,
    design_stable_split, design_digest;

/* Fills `run->baseline` from the files of --baseline. */
void digest_read_baseline(struct run *run, struct seed seed);

/* --seek. Returns NULL, or else why it picked nothing, and then the plan's design must run. */
const char *design_seek(struct run *run);

#endif
