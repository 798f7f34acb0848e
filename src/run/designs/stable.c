/* --split with --stable. Each record goes to its part as it passes, by the hash of its cluster. */
#include "os/memory.h"
#include "run/designs/designs.h"
#include "run/numbering.h"
#include "run/parts.h"
#include "sample/hash_ranges.h"

#include <stdlib.h>

/* Other designs hash the number of a record that lacks the field, but that would change as the data
 * does. So it gets the hash that it would have with -c 0. */
static uint64_t stable_hash(const struct run *run, const struct batch *batch, size_t i)
{
    if (batch_values(batch)->clusters.of[batch->first + i] != LABEL_NONE)
        return cluster_hash(batch, i, run->salt);
    return siphash(run->salt,
                   splitter_whole(&run->population.schema.splitter, batch_record(batch, i).text));
}

void design_stable_split(struct run *run)
{
    const struct split *const split = &run->job->split;
    struct hash_ranges *const ranges = memory_new(1, sizeof *ranges);
    hash_ranges_init(ranges, split->sizes, split->count);
    struct parts parts;
    parts_open(&parts, &run->sink);
    for (size_t i = 0; i < ranges->count; i++)
        parts.stands_for[i] = ranges->shares[i] > 0 ? 1 / ranges->shares[i] : 0;
    for (struct batch batch; router_next(&run->router, &batch);)
        for (size_t i = 0; i < batch.count; i++)
            parts_put(&parts, hash_ranges_find(ranges, stable_hash(run, &batch, i)),
                      batch_record(&batch, i));
    free(ranges);
    parts_close(&parts, &run->seed);
}
