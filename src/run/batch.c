#include "run/batch.h"

#include "os/memory.h"

/* With this many groups, their table has outgrown the nearest caches. */
enum { MANY_GROUPS = 8192, AHEAD = 8 };

void label_map_reset(struct label_map *map, const struct labels *labels)
{
    map->numbers = memory_fit(map->numbers, &map->capacity, labels->count, sizeof *map->numbers);
    memset(map->numbers, 0, labels->count * sizeof *map->numbers);
}

size_t label_map_resolve(struct label_map *map, const struct labels *labels, uint32_t label,
                         struct groups *groups)
{
    /* Labels are numbered as they first come, so it is known which will be looked up next. */
    const struct label *const list = labels->list + label;
    if (groups->count >= MANY_GROUPS && label + 3 * AHEAD < labels->count) {
        PREFETCH(labels->names.data + list[3 * AHEAD].start);
        PREFETCH(list + MIN(8 * AHEAD, labels->count - label));
        groups_prefetch(groups, list[3 * AHEAD].hash, PREFETCH_SLOT);
        groups_prefetch(groups, list[2 * AHEAD].hash, PREFETCH_GROUP);
        groups_prefetch(groups, list[AHEAD].hash, PREFETCH_NAME);
    }
    const size_t group = groups_find_hashed(groups, labels_name(labels, label), list->hash);
    map->numbers[label] = (uint32_t)group + 1;
    return group;
}

struct lone_name {
    uint8_t bytes[2 + sizeof(uint64_t)];
};

static struct span name_of_lone(struct lone_name *name, uint64_t number)
{
    memcpy(name->bytes, VALUE_MISSING.data, 2);
    bits_store64(name->bytes + 2, number);
    return (struct span){name->bytes, sizeof name->bytes};
}

uint64_t lone_cluster_hash(struct salt salt, uint64_t number)
{
    struct lone_name name;
    return siphash(salt, name_of_lone(&name, number));
}

size_t batch_cluster(const struct batch *batch, size_t i, struct groups *clusters)
{
    const struct labels *const labels = &batch->values->clusters;
    const uint32_t label = labels->of[batch->first + i];
    struct lone_name name;
    if (label == LABEL_NONE)
        return groups_find(clusters, name_of_lone(&name, batch->number + i));
    const uint32_t known = batch->cluster_map->numbers[label];
    return known > 0 ? known - 1 : label_map_resolve(batch->cluster_map, labels, label, clusters);
}
