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
    struct salt salt; /* keyed, so that no input can be made to collide */
    struct group fresh;
    struct group *list;
    size_t count;
    struct buffer names;
    /* Within `mask`, one more than a group's number, or 0; above it, more bits of its hash. There
     * are mask + 1, and a spare. */
    uint32_t *slots;
    uint32_t mask;
};

static inline bool groups_slot_fits(const struct groups *groups, uint32_t slot, uint64_t hash)
{
    return (slot ^ (uint32_t)hash) <= groups->mask;
}

void groups_init(struct groups *groups, struct salt salt);
void groups_free(struct groups *groups);

/* The group of this name, which is added if it is new. `list` may move. */
size_t groups_find(struct groups *groups, struct span name);

/* The same, for a name whose hash under `key` is known. */
size_t groups_find_hashed(struct groups *groups, struct span name, uint64_t hash);

/* Ask the cache for what finding that hash will need. Each step reads what the one before fetched.
 */
enum prefetch_step { PREFETCH_SLOT, PREFETCH_GROUP, PREFETCH_NAME };

static ALWAYS_INLINE void groups_prefetch(const struct groups *groups, uint64_t hash,
                                          enum prefetch_step step)
{
    const uint32_t *slot = &groups->slots[(size_t)hash & groups->mask];
    if (step == PREFETCH_SLOT) {
        PREFETCH(slot);
        return;
    }
    slot += !groups_slot_fits(groups, *slot, hash);
    const struct group *const group = groups->list + MAX(*slot & groups->mask, 1) - 1;
    PREFETCH(step == PREFETCH_NAME ? (const void *)(groups->names.data + group->name_start)
                                   : group);
    PREFETCH(&group[1].name_start);
}

struct span groups_name(const struct groups *groups, size_t group);

#endif
