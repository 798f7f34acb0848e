/* A hash table that gives each distinct byte string an index: 0 to the first that it sees, 1 to the
 * next, and so on. It holds nothing else. Whoever needs more about a name keeps an array
 * by index. */
#ifndef DEAL_STORE_NAME_TABLE_H
#define DEAL_STORE_NAME_TABLE_H

#include "data/buffer.h"
#include "random/siphash.h"

/* Set `salt`, and zero the rest. */
struct name_table {
    /* Keys the hash. It is derived from the seed, so an input cannot be crafted to cause
     * collisions. */
    struct salt salt;
    struct name_entry {
        uint64_t hash;
        size_t start; /* The name's offset in `names`. It ends where the next entry's starts. */
    } * entries;
    size_t count;
    struct buffer names;

    /* Open addressing, with mask + 1 slots and two spare ones for prefetching to look at. An empty
     * slot is 0. In any other, the bits within `mask` are an index plus one, and the bits above are
     * those of the entry's hash, which rule out most other names without a look at the entry. */
    uint32_t *slots;
    uint32_t mask;
};

void name_table_free(struct name_table *table);

/* Returns the index of a name, which is added if it is new. */
size_t name_table_find(struct name_table *table, struct span name);

/* The same, for a name whose SipHash under the table's salt is already known. */
size_t name_table_find_hashed(struct name_table *table, struct span name, uint64_t hash);

/* Sets `*index` and returns true if the table has the name, whose hash is given. Adds nothing. */
bool name_table_has(const struct name_table *table, struct span name, uint64_t hash, size_t *index);

/* The name with that index. It is valid until another name is added. */
struct span name_table_name(const struct name_table *table, size_t index);

/* Whether the hash bits stored in `slot` match `hash`, so that the slot may hold that name. */
static inline bool name_table_slot_fits(const struct name_table *table, uint32_t slot,
                                        uint64_t hash)
{
    return (slot ^ (uint32_t)hash) <= table->mask;
}

/* Finding a name takes three loads, each of which depends on the one before. A caller that knows
 * its next names can ask the cache for them ahead of time, one step after another. */
enum prefetch_step { PREFETCH_SLOT, PREFETCH_ENTRY, PREFETCH_NAME };

static ALWAYS_INLINE void name_table_prefetch(const struct name_table *table, uint64_t hash,
                                              enum prefetch_step step)
{
    size_t at = (size_t)hash & table->mask;
    if (step == PREFETCH_SLOT) {
        PREFETCH(&table->slots[at]);
        return;
    }
    /* The name is nearly always in one of the first three slots, so those are passed without a
     * branch. The spare slots are empty, and end the loop. */
    for (int i = 0; i < 2; i++)
        at += !name_table_slot_fits(table, table->slots[at], hash);
    while (UNLIKELY(!name_table_slot_fits(table, table->slots[at], hash)) && table->slots[at] != 0)
        at++;
    const struct name_entry *const entry =
        table->entries + MAX(table->slots[at] & table->mask, 1) - 1;
    PREFETCH(step == PREFETCH_NAME ? (const void *)(table->names.data + entry->start) : entry);
    PREFETCH(&entry[1].start);
}

#endif
