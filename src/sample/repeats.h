/* Turns a reservoir into a sample with replacement, in constant memory.
 *
 * K independent draws hit some number D of distinct records. Given D, those records are a uniform
 * set, whatever the number of times that each is hit. So draw K positions only for their pattern
 * of repeats, and lay the pattern over D records chosen from a reservoir of K. */
#ifndef DEAL_SAMPLE_REPEATS_H
#define DEAL_SAMPLE_REPEATS_H

#include "sample/draws.h"
#include "sample/selection.h"

/* Points into itself, so it must not be copied. */
struct repeats {
    struct rng pattern_rng, choice_rng; /* FOR_REPEATS 0 and 1 */
    struct draws draws;
    struct picks pattern;
    struct selection selection;
    struct picks choice; /* of D among the reservoir's records */
    bool begun;
    uint64_t position, index; /* the last from the pattern, and what it stands for */
};

/* For `size` draws from `count` records, which is not 0 unless `size` is. The picks are not
 * positions but indexes among the reservoir's records, taken in input order. */
struct picks repeats_start(struct repeats *repeats, const struct seed *seed, uint64_t size,
                           struct count count);

#endif
