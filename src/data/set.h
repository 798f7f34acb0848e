/* A set of words that were drawn at random, so a plain multiplicative hash spreads them. */
#ifndef DEAL_DATA_SET_H
#define DEAL_DATA_SET_H

#include "base/platform.h"

/* A zeroed one is empty. */
struct set {
    uint64_t *slots; /* zero marks a free slot */
    size_t capacity, size;
    bool has_zero;
};

/* Returns false if the word was already there. */
bool set_add(struct set *set, uint64_t word);

/* Returns the members in ascending order, for the caller to free, and empties the set. */
uint64_t *set_take_sorted(struct set *set);

#endif
