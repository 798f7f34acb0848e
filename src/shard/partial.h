/* Writes the winners of a top-k as a partial sample, in the format of deal-shard(5). */
#ifndef DEAL_SHARD_PARTIAL_H
#define DEAL_SHARD_PARTIAL_H

#include "output/writer.h"
#include "random/rng.h"
#include "shard/costs.h"
#include "shard/layout.h"
#include "store/name_table.h"
#include "store/record_queue.h"
#include "store/top_k.h"

/* What a shard says about itself. */
struct partial {
    struct span id;
    uint64_t size;    /* The sample size from -k, or the limit from --budget. */
    uint64_t records; /* How many eligible records it was drawn from. */
    const struct shard_options *options;
    const struct header *header;
    struct shard_layout layout;
    struct highest_costs highest_costs; /* Zeroed unless there is a budget. */
    /* If true, every group gets a line with its number of candidates. If false, only the groups
     * with no candidates get a line. */
    bool counts_groups;

    /* Exactly one of `origins` and `seed` is set. A shard written by a merge has `origins`, the IDs
     * of the original shards that went into it. The numbers of its records are already their
     * `order` values (see shard/line.h). */
    const struct name_table *origins;
    /* A shard drawn directly from input takes `order` values from this seed's FOR_MERGING
     * stream. */
    const struct seed *seed;
};

struct partial_contents {
    struct top_k *top_k;
    const struct name_table *groups; /* The names of the top-k's groups. */
    struct record_queue *kept;       /* The matches of --keep. The queue is left empty. */
};

/* Returns the number of picks that it wrote, not counting the kept records. */
uint64_t partial_write(const struct partial *partial, const struct partial_contents *contents,
                       struct writer *writer);

#endif
