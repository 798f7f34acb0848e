#include "digest/met.h"

#include "log/words.h"
#include "os/memory.h"

enum { FILTER_BITS = 23, SLOTS = 1 << 18, NOTED_MAX = SLOTS / 4 * 3 };

struct met {
    uint8_t filter[1 << (FILTER_BITS - 3)]; /* A bit for the hash of each name. */
    /* A hash table. A tag is 32 more bits of the hash, and is 0 only in an empty slot. */
    struct noted {
        uint32_t tag, kind;
    } slots[SLOTS];
    size_t noted;
};

struct met *met_new(void)
{
    return memory_new(1, sizeof(struct met));
}

/* The seed must not decide which names share a bit, so this is not the salted hash. */
static uint64_t hash_of(struct span name)
{
    return word_hash((struct word){WORD_PLAIN, name}) * 0x9e3779b97f4a7c15U;
}

static size_t slot_of(const struct met *met, uint64_t hash)
{
    size_t at = (size_t)(hash >> 32) % SLOTS;
    while (met->slots[at].tag != 0 && met->slots[at].tag != ((uint32_t)hash | 1))
        at = (at + 1) % SLOTS;
    return at;
}

void met_add(struct met *met, struct span name, uint32_t kind)
{
    const uint64_t hash = hash_of(name);
    const size_t bit = (size_t)(hash >> (64 - FILTER_BITS));
    met->filter[bit / 8] |= (uint8_t)(1 << bit % 8);
    if (kind == MET_ONLY || met->noted == NOTED_MAX)
        return;
    struct noted *const slot = &met->slots[slot_of(met, hash)];
    met->noted += slot->tag == 0;
    *slot = (struct noted){(uint32_t)hash | 1, kind};
}

uint32_t met_find(const struct met *met, struct span name)
{
    const uint64_t hash = hash_of(name);
    const size_t bit = (size_t)(hash >> (64 - FILTER_BITS));
    if (!(met->filter[bit / 8] >> bit % 8 & 1))
        return NEVER_MET;
    const struct noted slot = met->slots[slot_of(met, hash)];
    return slot.tag != 0 ? slot.kind : MET_ONLY;
}

void met_renumber(struct met *met, const uint32_t *moved)
{
    for (struct noted *slot = met->slots; slot < met->slots + SLOTS; slot++)
        slot->kind = slot->tag != 0 ? moved[slot->kind] : 0;
}
