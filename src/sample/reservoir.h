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
    uint64_t size;       /* The number of slots. */
    uint64_t last_dense; /* Algorithm R decides up to this position, and Algorithm Z beyond. */
    uint64_t seen;       /* The number of records decided so far. */
    bool ended;
};

/* Returns a reservoir of `size` slots that draws from `rng`. Unless `use_z` is set, it uses
 * Algorithm R throughout. */
struct reservoir reservoir_start(struct rng *rng, uint64_t size, bool use_z);

/* One step: the record at `position` goes into `slot`, and the records since the previous step are
 * passed over. If `slot` is the reservoir's size or more, this record is passed over too; such a
 * step lets the caller see whether the input has ended. */
struct reservoir_step {
    uint64_t position, slot;
};

/* Sets `*step` to the next step. Returns false if there is none below position 2^64. */
bool reservoir_next(struct reservoir *reservoir, struct reservoir_step *step);

/* Takes all the steps at once, for when the count turns out to be known. Returns the picked
 * positions in ascending order, in an array that the caller frees. There are as many as the
 * reservoir's size or `count`, whichever is smaller. */
uint64_t *reservoir_run(struct reservoir *reservoir, struct count count);

/* Returns the same picks as reservoir_run(), as a bitmap with a bit for each position, which the
 * caller frees. To save memory it tracks only `held` slots at a time, and replays the draws for
 * each such range of slots. */
uint64_t *reservoir_bitmap(const struct reservoir *reservoir, struct count count, uint64_t held);

/* The `count` slots from number `first` on. `positions` has an entry for each, and one spare entry
 * at the end, which absorbs the picks for all other slots. */
struct slot_range {
    uint64_t first, count;
    uint64_t *positions;
};

/* Runs Algorithm R from position `seen`, and returns its next pick. It may stop sooner, with a step
 * that picks nothing, and never goes past `last`. */
struct reservoir_step method_r_step(struct rng *rng, uint64_t size, uint64_t seen, uint64_t last);

/* Runs Algorithm R from position `size` through `last`, and stores the picks in `slots`. */
void method_r_run(struct rng *rng, uint64_t size, uint64_t last, struct slot_range slots);

/* Runs Algorithm Z from position `seen`, and sets `*step` to its next pick. Returns false if that
 * would be at 2^64 or beyond. */
bool method_z_step(struct rng *rng, uint64_t size, uint64_t seen, struct reservoir_step *step);

#endif
