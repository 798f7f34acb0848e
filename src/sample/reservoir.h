/* Reservoir sampling: a simple random sample of a count that is not known in advance.
 *
 * The first `size` records fill the slots, and each later pick replaces the record in one slot.
 * Wherever the input ends, the slots hold a uniform set, though not in a uniform order. */
#ifndef DEAL_SAMPLE_RESERVOIR_H
#define DEAL_SAMPLE_RESERVOIR_H

#include "base/count.h"
#include "random/rng.h"

struct reservoir {
    struct rng *rng;
    uint64_t size;
    uint64_t last_dense; /* Algorithm R decides up to this position, and Z beyond it */
    uint64_t seen;       /* records decided so far */
    bool ended;
};

struct reservoir reservoir_start(struct rng *rng, uint64_t size, bool use_z);

/* A slot of `size` or more means that nothing is picked. Such a step lets the caller see whether
 * the input has ended. */
struct reservoir_step {
    uint64_t position, slot;
};

/* Returns false if there is no other step below position 2^64. */
bool reservoir_next(struct reservoir *reservoir, struct reservoir_step *step);

/* Takes every step for a count that is known after all. Returns the picks in ascending order, for
 * the caller to free. */
uint64_t *reservoir_run(struct reservoir *reservoir, struct count count);

/* The same picks as a bit for each position, for the caller to free. It holds only `held` slots at
 * a time, and replays the draws for each such range. */
uint64_t *reservoir_mark(const struct reservoir *reservoir, struct count count, uint64_t held);

/* Some slots in a row, and then one spare. */
struct slot_range {
    uint64_t first, count;
    uint64_t *positions;
};

/* Algorithm R from position `seen` to its next pick, but no further than `last`. */
struct reservoir_step method_r_step(struct rng *rng, uint64_t size, uint64_t seen, uint64_t last);

/* Algorithm R from position `size` through `last`. */
void method_r_run(struct rng *rng, uint64_t size, uint64_t last, struct slot_range slots);

/* Algorithm Z from position `seen` to its next pick, if that is below 2^64. */
bool method_z_step(struct rng *rng, uint64_t size, uint64_t seen, struct reservoir_step *step);

#endif
