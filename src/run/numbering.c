#include "run/numbering.h"

#include "os/memory.h"

#include <stdlib.h>

/* A table of this many names has outgrown the nearest caches, so lookups are worth prefetching.
 * Each step of a prefetch runs AHEAD labels before the next. */
enum { MANY_NAMES = 8192, AHEAD = 16 };

/* Makes room for every one of the labels, and forgets what they stood for. */
static void label_cache_reset(struct label_cache *cache, const struct labels *labels)
{
    cache->indexes =
        memory_fit(cache->indexes, &cache->capacity, labels->count, sizeof *cache->indexes);
    /* Every byte of NOT_LOOKED_UP is 0xff. */
    memset(cache->indexes, 0xff, labels->count * sizeof *cache->indexes);
}

void numbering_free(struct numbering *numbering)
{
    name_table_free(&numbering->names);
    free(numbering->cache.indexes);
    free(numbering->of_record);
}

struct number_name {
    uint8_t bytes[2 + sizeof(uint64_t)];
};

static struct span name_of_number(struct number_name *name, uint64_t number)
{
    memcpy(name->bytes, VALUE_MISSING.data, 2);
    bits_store64(name->bytes + 2, number);
    return (struct span){name->bytes, sizeof name->bytes};
}

uint64_t hash_of_number(struct salt salt, uint64_t number)
{
    struct number_name name;
    return siphash(salt, name_of_number(&name, number));
}

static uint32_t look_up(struct numbering *numbering, const struct labels *labels, uint32_t label)
{
    /* Labels are numbered as they first come, so it is known which will be looked up next. */
    struct name_table *const table = &numbering->names;
    const struct label *const list = labels->list + label;
    if (table->count >= MANY_NAMES && label + 3 * AHEAD < labels->count) {
        PREFETCH(labels->names.data + list[3 * AHEAD].start);
        PREFETCH(list + MIN(8 * AHEAD, labels->count - label));
        name_table_prefetch(table, list[3 * AHEAD].hash, PREFETCH_SLOT);
        name_table_prefetch(table, list[2 * AHEAD].hash, PREFETCH_ENTRY);
        name_table_prefetch(table, list[AHEAD].hash, PREFETCH_NAME);
    }
    return numbering->cache.indexes[label] =
               (uint32_t)name_table_find_hashed(table, labels_name(labels, label), list->hash);
}

const uint32_t *numbering_apply(struct numbering *numbering, const struct batch *batch,
                                const struct labels *labels)
{
    if (numbering->block_serial != batch->block_serial) {
        numbering->block_serial = batch->block_serial;
        label_cache_reset(&numbering->cache, labels);
    }
    uint32_t *const indexes = numbering->of_record = memory_fit(
        numbering->of_record, &numbering->record_capacity, batch->count, sizeof *indexes);
    const uint32_t *const of_label = numbering->cache.indexes;
    const uint32_t *const label_of = labels->of + batch->first;

    for (size_t i = 0, count = batch->count; i < count; i++) {
        const uint32_t label = label_of[i];
        struct number_name name;
        if (UNLIKELY(label == LABEL_NONE))
            indexes[i] = (uint32_t)name_table_find(&numbering->names,
                                                   name_of_number(&name, batch->number + i));
        else
            indexes[i] = UNLIKELY(of_label[label] == NOT_LOOKED_UP)
                             ? look_up(numbering, labels, label)
                             : of_label[label];
    }
    return indexes;
}
