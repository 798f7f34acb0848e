/* Counts how often each of some hashes has been seen. Only 32 bits of a hash are kept, so now and
 * then two share a count. That may fold a kind early, and cannot make any count of records wrong.
 */
#ifndef DEAL_DIGEST_COUNTER_H
#define DEAL_DIGEST_COUNTER_H

#include "os/memory.h"

#include <stdlib.h>

struct counter {
    struct counted {
        uint32_t tag, count;
    } * slots;
    size_t mask;
};

/* Makes room for at most that many different hashes. Free `slots` afterwards. */
static inline struct counter counter_new(size_t hashes)
{
    size_t size = 16;
    while (size < hashes + hashes / 2)
        size *= 2;
    return (struct counter){memory_new(size, sizeof(struct counted)), size - 1};
}

/* Returns the count of a hash, for the caller to read or to raise. */
static inline uint32_t *counter_at(const struct counter *counter, uint64_t hash)
{
    hash = (hash ^ hash >> 31) * 0x9e3779b97f4a7c15U;
    const uint32_t tag = (uint32_t)(hash >> 8);
    size_t at = (size_t)(hash >> 40) & counter->mask;
    while (counter->slots[at].count > 0 && counter->slots[at].tag != tag)
        at = (at + 1) & counter->mask;
    counter->slots[at].tag = tag;
    return &counter->slots[at].count;
}

#endif
