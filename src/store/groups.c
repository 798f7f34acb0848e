#include "store/groups.h"

#include "os/memory.h"

#include <stdlib.h>

void groups_init(struct groups *groups, struct salt salt)
{
    *groups = (struct groups){.salt = salt};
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

static uint32_t slot_for(const struct groups *groups, size_t group)
{
    return ((uint32_t)groups->list[group].hash & ~groups->mask) | ((uint32_t)group + 1);
}

/* Lookups land anywhere, so in small pages each would miss the TLB too. */
static void *move_to_pages(void *old, size_t used, uint64_t size)
{
    if (size > SIZE_MAX / 2)
        memory_exhausted();
    void *const moved = memory_pages((size_t)size);
    if (used > 0)
        memcpy(moved, old, used);
    free(old);
    return moved;
}

static void grow(struct groups *groups)
{
    if (groups->count > UINT32_MAX / 4)
        memory_exhausted();
    const uint64_t slots = MAX(2 * (groups->mask + UINT64_C(1)), 64);
    groups->mask = (uint32_t)(slots - 1);
    groups->slots = move_to_pages(groups->slots, 0, (slots + 1) * sizeof *groups->slots);
    groups->list = move_to_pages(groups->list, groups->count * sizeof *groups->list,
                                 (slots / 2 + 1) * sizeof *groups->list);
    struct buffer *const names = &groups->names;
    names->capacity = MAX(names->capacity, names->size * 2 + names->size / 4);
    names->data = move_to_pages(names->data, names->size, names->capacity + BUFFER_SLACK);

    memset(groups->slots, 0, (size_t)(slots + 1) * sizeof *groups->slots);
    for (size_t i = 0; i < groups->count; i++) {
        size_t at = (size_t)groups->list[i].hash & groups->mask;
        while (groups->slots[at] != 0)
            at = (at + 1) & groups->mask;
        groups->slots[at] = slot_for(groups, i);
    }
}

size_t groups_find(struct groups *groups, struct span name)
{
    return groups_find_hashed(groups, name, siphash(groups->salt, name));
}

size_t groups_find_hashed(struct groups *groups, struct span name, uint64_t hash)
{
    if (groups->count >= (groups->mask + 1) / 2)
        grow(groups);
    size_t at = (size_t)hash & groups->mask;
    for (; groups->slots[at] != 0; at = (at + 1) & groups->mask) {
        const size_t group = (groups->slots[at] & groups->mask) - 1;
        if (groups_slot_fits(groups, groups->slots[at], hash) &&
            span_equal(groups_name(groups, group), name))
            return group;
    }

    buffer_append(&groups->names, name);
    struct group *const group = &groups->list[groups->count++];
    *group = groups->fresh;
    group->hash = hash;
    group->name_start = groups->names.size - name.size;
    groups->slots[at] = slot_for(groups, groups->count - 1);
    return groups->count - 1;
}
