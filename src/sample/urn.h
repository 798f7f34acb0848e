/* Urns of labelled balls, drawn without replacement. Drawing one for each record deals the records
 * to parts of exact sizes, with every partition alike. A draw takes logarithmic time. */
#ifndef DEAL_SAMPLE_URN_H
#define DEAL_SAMPLE_URN_H

#include "base/bits.h"
#include "random/rng.h"

/* Any number of them, numbered from 0. A zeroed one has none. */
struct urns {
    struct urn {
        uint64_t balls;
        size_t first, count; /* its entries: one for each label that it began with */
    } * list;
    size_t count, capacity;
    uint64_t *tree; /* for each urn, a Fenwick tree of its entries' balls */
    uint16_t *parts;
    size_t entries, tree_capacity, part_capacity;
};

/* Adds an urn with `balls[label]` of each of these labels, which ascend. */
void urns_add(struct urns *urns, const uint16_t *parts, size_t count, const uint64_t *balls);
void urns_free(struct urns *urns);

/* Removes the ball that has `rank` before it, in the order of their labels, and returns its label.
 */
static inline uint16_t urns_take(struct urns *urns, size_t number, uint64_t rank)
{
    struct urn *const urn = &urns->list[number];
    uint64_t *const tree = urns->tree + urn->first;
    size_t at = 0;
    for (size_t step = (size_t)1 << (bits_width(urn->count) - 1); step > 0; step /= 2) {
        if (at + step > urn->count)
            continue;
        /* By mask, since no branch on it could be predicted. */
        const uint64_t before = tree[at + step - 1];
        const uint64_t beyond = 0 - (uint64_t)(rank >= before);
        tree[at + step - 1] = before - 1 - beyond;
        rank -= before & beyond;
        at += step & (size_t)beyond;
    }
    urn->balls--;
    return urns->parts[urn->first + at];
}

/* The urn must not be empty. */
static inline uint16_t urns_draw(struct urns *urns, size_t number, struct rng *rng)
{
    return urns_take(urns, number, rng_upto(rng, urns->list[number].balls - 1));
}

#endif
