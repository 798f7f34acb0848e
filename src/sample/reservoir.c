#include "sample/reservoir.h"

#include "data/sort.h"
#include "os/memory.h"

/* Until this many records have been seen for each slot, picks are too dense for Z to pay. It is the
 * T at which Vitter leaves Algorithm X. */
#define DENSE 22

struct reservoir reservoir_start(struct rng *rng, uint64_t size, bool use_z)
{
    return (struct reservoir){.rng = rng,
                              .size = size,
                              .last_dense = use_z && size <= UINT64_MAX / DENSE ? DENSE * size - 1
                                                                                : UINT64_MAX,
                              .ended = size == 0};
}

bool reservoir_next(struct reservoir *reservoir, struct reservoir_step *step)
{
    const uint64_t seen = reservoir->seen;
    if (reservoir->ended)
        return false;
    if (seen < reservoir->size)
        *step = (struct reservoir_step){seen, seen};
    else if (seen <= reservoir->last_dense)
        *step = method_r_step(reservoir->rng, reservoir->size, seen, reservoir->last_dense);
    else if (!method_z_step(reservoir->rng, reservoir->size, seen, step))
        return false;
    reservoir->seen = step->position + 1;
    reservoir->ended = step->position == UINT64_MAX;
    return true;
}

uint64_t *reservoir_run(struct reservoir *reservoir, struct count count)
{
    const uint64_t size = count_at_most(count, reservoir->size);
    uint64_t *const slots = memory_new(size + 1, sizeof *slots);
    for (uint64_t slot = 0; slot < size; slot++)
        slots[slot] = slot;
    if (reservoir->ended || !count_has(count, size))
        return slots;

    const uint64_t last_dense = MIN(reservoir->last_dense, count.last);
    method_r_run(reservoir->rng, size, last_dense, slots);
    reservoir->seen = last_dense + 1;
    for (struct reservoir_step step; last_dense < count.last && reservoir_next(reservoir, &step) &&
                                     step.position <= count.last;)
        slots[step.slot] = step.position;
    sort_words(slots, (size_t)size);
    return slots;
}
