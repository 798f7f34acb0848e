#include "store/groups.h"

#include "os/memory.h"

#include <stdlib.h>

void groups_init(struct groups *groups, struct hash_key key)
{
    *groups = (struct groups){.key = key};
}

void groups_free(struct groups *groups)
{
    free(groups->list);
    free(groups->slots);
    buffer_free(&groups->names);
}

struct span groups_name(const struct groups *groups, size_t group)
{
    const size_t start = groups->list[group].name_start;
    const size_t end =
        group + 1 < groups->count ? groups->list[group + 1].name_start : groups->names.size;
    return (struct span){groups->names.data + start, end - start};
}

static void grow(struct groups *groups)
{
    if (groups->count > UINT32_MAX / 4)
        memory_exhausted();
    free(groups->slots);
    groups->slot_count = MAX(groups->slot_count * 2, 256);
    groups->slots = memory_new(groups->slot_count, sizeof *groups->slots);
    for (size_t i = 0; i < groups->count; i++) {
        size_t at = (size_t)groups->list[i].hash & (groups->slot_count - 1);
        while (groups->slots[at] != 0)
            at = (at + 1) & (groups->slot_count - 1);
        groups->slots[at] = (uint32_t)i + 1;
    }
}

size_t groups_find(struct groups *groups, struct span name)
{
    return groups_find_hashed(groups, name, siphash(groups->key, name));
}

size_t groups_find_hashed(struct groups *groups, struct span name, uint64_t hash)
{
    if (groups->count >= groups->slot_count / 2)
        grow(groups);
    size_t at = (size_t)hash & (groups->slot_count - 1);
    for (; groups->slots[at] != 0; at = (at + 1) & (groups->slot_count - 1)) {
        const size_t group = groups->slots[at] - 1;
        if (groups->list[group].hash == hash && span_equal(groups_name(groups, group), name))
            return group;
    }

    buffer_append(&groups->names, name);
    groups->list = memory_fit(groups->list, &groups->capacity, groups->count, sizeof *groups->list);
    struct group *const group = &groups->list[groups->count++];
    *group = groups->fresh;
    group->hash = hash;
    group->name_start = groups->names.size - name.size;
    groups->slots[at] = (uint32_t)groups->count;
    return groups->count - 1;
}
