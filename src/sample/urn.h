/* Urns of balls that are drawn without replacement. Each ball is marked with a part of a split.
 * Drawing one ball for each record deals the records to parts of exact sizes, and makes every
 * partition equally likely. A draw takes logarithmic time. */
#ifndef DEAL_SAMPLE_URN_H
#define DEAL_SAMPLE_URN_H

#include "base/bits.h"
#include "random/rng.h"

/* A list of urns, numbered from 0. A zeroed struct is an empty list. */
struct urns {
    struct urn {
        uint64_t balls; /* The number of balls left. */
        /* The urn's range of entries in `tree` and `parts`: one entry for each part that it began
         * with. */
        size_t first, count;
    } * list;
    size_t count, capacity;
    uint64_t *tree;  /* For each urn, a Fenwick tree of the number of balls in each entry. */
    uint16_t *parts; /* The part that each entry stands for. */
    size_t entries, tree_capacity, part_capacity;
};

/* Adds an urn that has `balls[part]` balls for each of the `count` parts listed in `parts`, which
 * must be in ascending order. */
void urns_add(struct urns *urns, const uint16_t *parts, size_t count, const uint64_t *balls);
void urns_free(struct urns *urns);

/* Returns how many balls of a part are in urn `index`. */
uint64_t urns_count(const struct urns *urns, size_t index, uint16_t part);

/* Removes a ball from urn `index`, and returns its part. With the balls in order of their parts,
 * it is the one that has `rank` balls before it. */
static inline uint16_t urns_take(struct urns *urns, size_t index, uint64_t rank)
{
    struct urn *const urn = &urns->list[index];
    uint64_t *const tree = urns->tree + urn->first;
    size_t at = 0;
    for (size_t step = (size_t)1 << (bits_width(urn->count) - 1); step > 0; step /= 2) {
        if (at + step > urn->count)
            continue;
        /* `beyond` is all ones if the ball lies past this node, and the search then moves on.
         * Otherwise it is 0, and the node loses one ball. A branch here could not be predicted. */
        const uint64_t before = tree[at + step - 1];
        const uint64_t beyond = 0 - (uint64_t)(rank >= before);
        tree[at + step - 1] = before - 1 - beyond;
        rank -= before & beyond;
        at += step & (size_t)beyond;
    }
    urn->balls--;
    return urns->parts[urn->first + at];
}

/* Removes a random ball from urn `index`, which must not be empty, and returns its part. */
static inline uint16_t urns_draw(struct urns *urns, size_t index, struct rng *rng)
{
    return urns_take(urns, index, rng_upto(rng, urns->list[index].balls - 1));
}

#endif
