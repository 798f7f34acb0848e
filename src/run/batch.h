/* Records as designs see them, with their weights, groups and clusters. */
#ifndef DEAL_RUN_BATCH_H
#define DEAL_RUN_BATCH_H

#include "field/values.h"
#include "store/groups.h"

struct record {
    struct span
        text; /* with its terminator and a buffer's slack; empty for an integer of a range */
    uint64_t number;
};

/* The group that each label of a block has turned out to be, plus one; or 0. */
struct label_map {
    uint32_t *numbers;
    size_t capacity;
};

void label_map_reset(struct label_map *map, const struct labels *labels);
size_t label_map_resolve(struct label_map *map, const struct labels *labels, uint32_t label,
                         struct groups *groups);

/* Eligible records that follow one another. They last until the population moves on. */
struct batch {
    uint64_t position, number; /* of the first */
    size_t count;
    struct block *block; /* NULL for a range */
    size_t first;        /* in the block */
    const struct values *values;
    struct label_map *group_map, *cluster_map;
};

static inline struct record batch_record(const struct batch *batch, size_t i)
{
    return (struct record){batch->block ? block_record(batch->block, batch->first + i) : span_empty,
                           batch->number + i};
}

/* Each of the functions below needs its option to have been given. */

static inline double batch_weight(const struct batch *batch, size_t i)
{
    return batch->values->weights[batch->first + i];
}

/* The number of a record's group in `groups`, where it is added if it is new. A pass uses one table
 * throughout. */
static inline size_t batch_group(const struct batch *batch, size_t i, struct groups *groups)
{
    const struct labels *const labels = &batch->values->groups;
    const uint32_t label = labels->of[batch->first + i];
    const uint32_t known = batch->group_map->numbers[label];
    return known > 0 ? known - 1 : label_map_resolve(batch->group_map, labels, label, groups);
}

/* The same for its cluster. */
size_t batch_cluster(const struct batch *batch, size_t i, struct groups *clusters);

uint64_t lone_cluster_hash(struct salt salt, uint64_t number);

/* The hash of its cluster's name. One that is a cluster by itself hashes its number, under `lone`.
 */
static inline uint64_t batch_cluster_hash(const struct batch *batch, size_t i, struct salt lone)
{
    const struct labels *const labels = &batch->values->clusters;
    const uint32_t label = labels->of[batch->first + i];
    return label == LABEL_NONE ? lone_cluster_hash(lone, batch->number + i)
                               : labels->list[label].hash;
}

#endif
