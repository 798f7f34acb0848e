/* Sequential selection: a simple random sample of a known count, in order, in constant memory. */
#ifndef DEAL_SAMPLE_SELECTION_H
#define DEAL_SAMPLE_SELECTION_H

#include "base/count.h"
#include "random/rng.h"
#include "sample/picks.h"

/* How many records to pass before the next pick, when `wanted` of those left will be picked and
 * `spare` will not. Neither is 0. Their sum may be 2^64, which is why it is not the argument. */
typedef uint64_t skip_method(struct rng *rng, uint64_t wanted, uint64_t spare);

skip_method method_s_skip;
skip_method method_a_skip;
skip_method method_d_skip;

/* Method S, a record at a time. */
static inline bool method_s_picks(struct rng *rng, uint64_t wanted, uint64_t spare)
{
    return rng_upto(rng, wanted - 1 + spare) < wanted;
}

struct selection {
    skip_method *skip;
    struct rng *rng;
    uint64_t wanted, spare, position;
};

/* Picks `size` of `count`, or all of them if they are fewer. */
struct picks selection_start(struct selection *selection, skip_method *skip, struct rng *rng,
                             uint64_t size, struct count count);

/* Floyd's algorithm: a simple random sample of a known count in exactly K draws.
 *
 * Exactly uniform, in integers alone. It holds all K positions before it yields one.
 * Bentley and Floyd, "A sample of brilliance", CACM 30(9), 1987. */

/* Returns `size` distinct positions from 0 to `last`, ascending, for the caller to free. */
uint64_t *floyd_sample(struct rng *rng, uint64_t size, uint64_t last);

#endif
