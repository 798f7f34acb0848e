/* Turns a reservoir into a sample with replacement, in constant memory.
 *
 * K independent draws hit some number D of distinct records. Given D, those records are a uniform
 * set, whatever the number of times that each is hit. So draw K positions only for their pattern
 * of repeats, and lay the pattern over D records chosen from a reservoir of K. */
#ifndef DEAL_SAMPLE_REPEATS_H
#define DEAL_SAMPLE_REPEATS_H

#include "sample/draws.h"
#include "sample/selection.h"

/* This struct points into itself, so it must not be copied or moved. */
struct repeats {
    struct rng pattern_rng, choice_rng; /* Streams 0 and 1 of FOR_REPEATS. */
    struct draws draws;
    struct picks pattern; /* The K draws that give the pattern of repeats. */
    struct selection selection;
    struct picks choice; /* Chooses D of the reservoir's records. */
    bool begun;
    /* The latest position from `pattern`, and the index in the reservoir that stands for it. */
    uint64_t position, index;
};

/* Returns `size` draws with replacement from `count` records. `count` may be 0 only if `size` is.
 * The picks are not positions, but indexes into the reservoir's records when those are put in input
 * order. `repeats` must outlive the picks. */
struct picks repeats_start(struct repeats *repeats, const struct seed *seed, uint64_t size,
                           struct count count);

#endif
