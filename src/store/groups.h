/* Numbers distinct byte strings in the order that they first come. */
#ifndef DEAL_STORE_GROUPS_H
#define DEAL_STORE_GROUPS_H

#include "data/buffer.h"
#include "random/siphash.h"

struct group {
    uint64_t hash;
    size_t name_start; /* in `names`; it ends where the next one starts */
    /* The rest is the user's, and starts as a copy of `fresh`. */
    uint64_t records, quota, cutoff;
};

struct groups {
    struct hash_key key; /* keyed, so that no input can be made to collide */
    struct group fresh;
    struct group *list;
    size_t count, capacity;
    struct buffer names;
    uint32_t *slots; /* one more than a group's number, or 0 */
    size_t slot_count;
};

void groups_init(struct groups *groups, struct hash_key key);
void groups_free(struct groups *groups);

/* The group of this name, which is added if it is new. `list` may move. */
size_t groups_find(struct groups *groups, struct span name);

/* The same, for a name whose hash under `key` is known. */
size_t groups_find_hashed(struct groups *groups, struct span name, uint64_t hash);

/* Ask the cache for what finding that hash will need: first the slot, and later what it leads to.
 */
static inline void groups_prefetch_slot(const struct groups *groups, uint64_t hash)
{
    PREFETCH(&groups->slots[(size_t)hash & (groups->slot_count - 1)]);
}

static inline void groups_prefetch_group(const struct groups *groups, uint64_t hash, bool name)
{
    const uint32_t slot = groups->slots[(size_t)hash & (groups->slot_count - 1)];
    const struct group *const group = &groups->list[slot > 0 ? slot - 1 : 0];
    if (name)
        PREFETCH(groups->names.data + group->name_start);
    PREFETCH(group);
    PREFETCH(&group->cutoff);
}

struct span groups_name(const struct groups *groups, size_t group);

#endif
