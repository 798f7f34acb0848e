/* Simple random samples, without replacement, of a population whose count is known.
 *
 * Methods S, A and D are sequential: they yield the picks in ascending order, in constant memory,
 * and differ only in how they draw the skip to the next pick. Floyd's algorithm draws the whole
 * sample at once, and holds it. */
#ifndef DEAL_SAMPLE_SELECTION_H
#define DEAL_SAMPLE_SELECTION_H

#include "base/count.h"
#include "random/rng.h"
#include "sample/picks.h"

/* A sequential method. It returns how many records to pass over before the next pick, given that
 * `wanted` of the remaining records will be picked and `spare` will not. Neither may be 0. The
 * number remaining is not an argument, because it may be 2^64. */
typedef uint64_t skip_method(struct rng *rng, uint64_t wanted, uint64_t spare);

/* Exactly uniform, with one draw for each record. Knuth, The Art of Computer Programming, volume 2,
 * section 3.4.2, Algorithm S. */
skip_method method_s_skip;
/* Uniform up to rounding, with one draw for each pick and one division for each record. Vitter,
 * "Faster methods for random sampling", CACM 27(7), 1984. */
skip_method method_a_skip;
/* Uniform up to rounding, in constant expected time for each pick. Vitter, "An efficient algorithm
 * for sequential random sampling", ACM TOMS 13(1), 1987. */
skip_method method_d_skip;

/* One step of Method S. Returns true, with chance wanted / (wanted + spare), if the next record is
 * picked. */
static inline bool method_s_picks(struct rng *rng, uint64_t wanted, uint64_t spare)
{
    return rng_upto(rng, wanted - 1 + spare) < wanted;
}

struct selection {
    skip_method *skip;
    struct rng *rng;
    /* How many of the remaining records will be picked, how many will not, and the position of the
     * first of them. */
    uint64_t wanted, spare, position;
};

/* Returns picks of `size` of the `count` records by the method `skip`, or of all the records if
 * there are fewer. `selection` and `rng` must outlive the picks. */
struct picks selection_start(struct selection *selection, skip_method *skip, struct rng *rng,
                             uint64_t size, struct count count);

/* Floyd's algorithm. Returns `size` distinct positions from 0 to `last`, in ascending order, in an
 * array that the caller frees.
 *
 * It is exactly uniform, uses only integers, and makes exactly `size` draws, but holds all the
 * positions before it yields one. Bentley and Floyd, "A sample of brilliance", CACM 30(9), 1987. */
uint64_t *floyd_sample(struct rng *rng, uint64_t size, uint64_t last);

#endif
