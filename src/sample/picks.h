/* What most samplers produce: positions from 0, in ascending order, one at a time. */
#ifndef DEAL_SAMPLE_PICKS_H
#define DEAL_SAMPLE_PICKS_H

#include "base/platform.h"

struct picks {
    /* Returns false after the last. A position comes twice only in a draw with replacement. */
    bool (*next)(void *state, uint64_t *position);
    void *state;
};

/* Picks that are already in a sorted array, which stays the caller's. */
struct pick_list {
    const uint64_t *positions;
    size_t left;
};

struct picks picks_from_list(struct pick_list *list, const uint64_t *positions, size_t count);

/* The same for picks that are a bit each, in that many words. */
struct pick_bits {
    const uint64_t *words;
    size_t count, next;
    uint64_t left; /* of the word before `next` */
};

struct picks picks_from_bits(struct pick_bits *bits, const uint64_t *words, size_t count);

#endif
