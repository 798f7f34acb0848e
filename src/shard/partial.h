/* Writes the winners of a top-k as a partial sample. */
#ifndef DEAL_SHARD_PARTIAL_H
#define DEAL_SHARD_PARTIAL_H

#include "output/writer.h"
#include "random/rng.h"
#include "shard/layout.h"
#include "store/top_k.h"

struct partial {
    struct span id;
    uint64_t size;    /* K */
    uint64_t records; /* that it was drawn from */
    struct span options, header;
    bool bom;
    struct shard_layout layout;
    struct sorter *kept; /* the records of --keep, or NULL */
    bool counts_groups; /* each gets a line with its `records`; otherwise only those with none do */
    /* A merge passes on the IDs of its inputs' origins, and its items' positions are their lots. */
    const struct groups *origins;
    /* A first-hand shard is its own origin, and draws lots from this key's FOR_MERGING stream. */
    const struct seed *seed;
};

/* Returns the number of picks. */
uint64_t partial_write(const struct partial *partial, struct top_k *top_k, struct writer *writer);

#endif
