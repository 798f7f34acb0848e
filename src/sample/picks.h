/* The iterator that most samplers return. It yields positions, counting from 0, in ascending
 * order. */
#ifndef DEAL_SAMPLE_PICKS_H
#define DEAL_SAMPLE_PICKS_H

#include "base/platform.h"

struct picks {
    /* Sets `*position` to the next pick, or returns false if there are no more. A position comes
     * twice only in a draw with replacement. */
    bool (*next)(void *state, uint64_t *position);
    void *state;
};

/* The state for iterating over a sorted array of positions. */
struct pick_list {
    const uint64_t *positions;
    size_t left;
};

/* Returns the picks in `positions`. The caller owns `list` and the array, and both must outlive the
 * picks. */
struct picks picks_from_list(struct pick_list *list, const uint64_t *positions, size_t count);

/* The state for iterating over a bitmap, in which bit i is set if position i is picked. */
struct pick_bits {
    const uint64_t *words;
    size_t count, next; /* The number of words, and the index of the next one to load. */
    uint64_t left;      /* The bits of words[next - 1] that have not been yielded yet. */
};

/* Returns the picks in a bitmap of `count` words. The caller owns `bits` and the bitmap, and both
 * must outlive the picks. */
struct picks picks_from_bits(struct pick_bits *bits, const uint64_t *words, size_t count);

#endif
