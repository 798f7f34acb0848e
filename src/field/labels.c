#include "field/labels.h"

#include "os/memory.h"

#include <stdlib.h>

enum { HASH_BATCH = 64 };

void labels_reset(struct labels *labels, size_t records)
{
    labels->of = memory_fit(labels->of, &labels->record_capacity, records, sizeof *labels->of);
    labels->list = memory_fit(labels->list, &labels->capacity, records, sizeof *labels->list);
    labels->count = labels->names.size = 0;
}

void labels_free(struct labels *labels)
{
    free(labels->of);
    free(labels->list);
    buffer_free(&labels->names);
}

uint32_t labels_add(struct labels *labels, struct span name, uint64_t head)
{
    if (name.size > UINT32_MAX - labels->names.size)
        memory_exhausted();
    labels->list[labels->count] =
        (struct label){{head}, (uint32_t)labels->names.size, (uint32_t)name.size};
    span_copy_with_slack(buffer_reserve(&labels->names, name.size), name);
    labels->names.size += name.size;
    return (uint32_t)labels->count++;
}

void labels_finish(struct labels *labels, struct salt salt)
{
    for (size_t done = 0; done < labels->count; done += HASH_BATCH) {
        const size_t count = MIN(labels->count - done, HASH_BATCH);
        struct span names[HASH_BATCH];
        uint64_t hashes[HASH_BATCH];
        for (size_t i = 0; i < count; i++)
            names[i] = labels_name(labels, done + i);
        siphash_batch(salt, names, count, hashes);
        for (size_t i = 0; i < count; i++)
            labels->list[done + i].hash = hashes[i];
    }
}
