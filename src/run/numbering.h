/* Gives each group, or each cluster, an index, in the order in which their records first come.
 *
 * The workers have already given each record a label, which stands for a name within one block.
 * So a name is looked up in the table about once for each block, not once for each record. */
#ifndef DEAL_RUN_NUMBERING_H
#define DEAL_RUN_NUMBERING_H

#include "run/batch.h"
#include "store/name_table.h"

/* The index that each label of one block has turned out to stand for, or NOT_LOOKED_UP. */
struct label_cache {
    uint32_t *indexes;
    size_t capacity;
};

#define NOT_LOOKED_UP UINT32_MAX

/* Set the table's salt, and zero the rest. */
struct numbering {
    struct name_table names;

    struct label_cache cache;
    uint64_t block_serial; /* Of the block whose labels are in the cache. */

    uint32_t *of_record; /* The result of numbering_apply(). */
    size_t record_capacity;
};

void numbering_free(struct numbering *numbering);

/* Returns the index for each record of a batch, valid until the next call. `labels` are those of
 * the groups, or of the clusters, of the batch's block. */
const uint32_t *numbering_apply(struct numbering *numbering, const struct batch *batch,
                                const struct labels *labels);

/* Hashes a number as if it were a name that no field can spell. */
uint64_t hash_of_number(struct salt salt, uint64_t number);

/* The hash of the name of a record's cluster. A record that lacks the field is a cluster by itself,
 * and then its number is hashed with `salt`. */
static inline uint64_t cluster_hash(const struct batch *batch, size_t i, struct salt salt)
{
    const struct labels *const labels = &batch_values(batch)->clusters;
    const uint32_t label = labels->of[batch->first + i];
    return label == LABEL_NONE ? hash_of_number(salt, batch->number + i) : labels->list[label].hash;
}

#endif
