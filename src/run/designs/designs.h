/* One design for each shape of job. A design joins a sampler to the open population, and sends the
 * picks to the sink. With --window it runs once for each window. */
#ifndef DEAL_RUN_DESIGNS_DESIGNS_H
#define DEAL_RUN_DESIGNS_DESIGNS_H

#include "run/sink.h"

struct run {
    const struct job *job;
    enum method method; /* never the default, where the design has a choice */
    const char *seed_text;
    struct seed seed; /* the seed's, or the window's */
    struct rng picks; /* its FOR_PICKS stream */
    struct salt salt; /* always the seed's, since workers hash names ahead of time */
    uint32_t workers;
    uint64_t allowance; /* for the design to hold records in; the sink has as much again */
    struct population population;
    struct sink sink;
    bool warned_of_later_groups; /* One such warning is enough, however many windows there are. */
    uint64_t merged_records;     /* that the shards of a merge were drawn from */
};

typedef void design(struct run *run);

design design_all, design_bernoulli, design_systematic, design_sequential; /* positions.c */
design design_reservoir, design_keyed, design_proportional, design_split;
design design_cluster_bernoulli, design_group_systematic, design_group_selection; /* by_record.c */
design design_endless, design_reals, design_merge;

/* --seek. Returns NULL, or why it picked nothing and the input has to be read after all. */
const char *design_seek(struct run *run);

#endif
