/* The names of the groups or clusters in one block. A label is an index into the block's list of
 * names. A repeated name usually gets the same label, so it is hashed and looked up about once per
 * block and not once per record. */
#ifndef DEAL_FIELD_LABELS_H
#define DEAL_FIELD_LABELS_H

#include "base/bits.h"
#include "data/buffer.h"
#include "random/siphash.h"

enum { LABEL_CACHE_BITS = 12 };

/* A zeroed struct is empty. */
struct labels {
    uint32_t *of; /* The label of each record, by its index in the block. */
    size_t record_capacity;
    struct label {
        union {
            uint64_t head; /* Until labels_finish(): the name's first eight bytes, or fewer. */
            uint64_t hash; /* From then on: the name's SipHash. */
        };
        uint32_t start, size; /* Where the name lies in `names`. */
    } * list;
    size_t count, capacity;
    struct buffer names;
    /* The latest label for each value of a cheap hash. Entries may be stale, so a hit is checked
     * against the name. */
    uint16_t cache[1 << LABEL_CACHE_BITS];
};

/* Drops all labels, and makes room for a block of `records` records. */
void labels_reset(struct labels *labels, size_t records);
void labels_free(struct labels *labels);

/* The part of labels_find() that copies a new name and returns its label. */
uint32_t labels_add(struct labels *labels, struct span name, uint64_t head);

static inline struct span labels_name(const struct labels *labels, size_t label)
{
    return (struct span){labels->names.data + labels->list[label].start, labels->list[label].size};
}

/* Returns the cached label for a name, or else adds a new one. The name needs a buffer's slack. */
static ALWAYS_INLINE uint32_t labels_find(struct labels *labels, struct span name)
{
    /* The cheap hash mixes the name's size with its first, middle and last eight bytes. */
    const size_t in_head = MIN(name.size, 8);
    /* Two shifts, since one of 64 bits is undefined, and a branch on the size is mispredicted. */
    const uint64_t used = ~(UINT64_MAX << 4 * in_head << 4 * in_head);
    const uint64_t head = bits_load64(name.data) & used;
    const size_t last = name.size - in_head;
    const uint64_t mixed = (head * 31 + (bits_load64(name.data + last / 2) & used)) * 29 +
                           (bits_load64(name.data + last) & used) + name.size;
    uint16_t *const cached =
        &labels->cache[(mixed ^ mixed >> 29) * 0x9e3779b97f4a7c15U >> (64 - LABEL_CACHE_BITS)];
    if (labels->count > 0) {
        /* Whether an entry is stale cannot be predicted, so one that is past the end of the list is
         * compared too, as the last label. */
        const size_t known = MIN(*cached, labels->count - 1);
        if (labels->list[known].head == head && labels->list[known].size == name.size &&
            (last == 0 || span_equal(labels_name(labels, known), name)))
            return (uint32_t)known;
    }
    const uint32_t label = labels_add(labels, name, head);
    *cached = (uint16_t)label;
    return label;
}

/* Computes the hash of every label's name. */
void labels_finish(struct labels *labels, struct salt salt);

#endif
