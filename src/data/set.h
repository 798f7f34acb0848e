/* A hash set of 64-bit integers. The members are drawn at random, so a plain multiplicative hash
 * spreads them well enough. */
#ifndef DEAL_DATA_SET_H
#define DEAL_DATA_SET_H

#include "base/platform.h"

/* A zeroed struct is an empty set. */
struct set {
    uint64_t *slots; /* The hash table. Zero marks a free slot. */
    size_t capacity, size;
    bool has_zero; /* True if 0, which no slot can hold, is a member. */
};

/* Adds `word` to the set. Returns false if it was already a member. */
bool set_add(struct set *set, uint64_t word);

/* Returns the members in ascending order, for the caller to free, and empties the set. */
uint64_t *set_take_sorted(struct set *set);

void set_free(struct set *set);

#endif
