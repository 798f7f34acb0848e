/* Algorithm R: record t draws a slot from 0 to t, and is picked if the reservoir has that slot.
 *
 * Exactly uniform, in integers alone. One draw for each record.
 * Waterman's, in Knuth, The Art of Computer Programming, volume 2, section 3.4.2. */
#include "sample/reservoir.h"

/* The wait for the next pick has no useful bound. So a step stops after at most this many records,
 * to let the caller see whether the input has ended. */
#define STRIDE 4096

static inline uint64_t slot_for(struct rng *rng, uint64_t position)
{
    return rng_upto(rng, position);
}

struct reservoir_step method_r_step(struct rng *rng, uint64_t size, uint64_t seen, uint64_t last)
{
    for (uint64_t position = seen;; position++) {
        const uint64_t slot = slot_for(rng, position);
        if (slot < size || position == last || position % STRIDE == 0)
            return (struct reservoir_step){position, slot};
    }
}

/* A record whose slot is outside the range is stored in the spare entry at the end. That saves a
 * branch that could not be predicted. */
void method_r_run(struct rng *rng, uint64_t size, uint64_t last, struct slot_range slots)
{
    for (uint64_t position = size - 1; position++ < last;) {
        const uint64_t slot = slot_for(rng, position);
        slots.positions[MIN(slot - slots.first, slots.count)] = position;
    }
}
