#include "sample/reservoir.h"

#include "data/sort.h"
#include "os/memory.h"

#include <stdlib.h>

/* Algorithm R is used until this many records have been seen for each slot, because until then
 * picks are too dense for Algorithm Z to be faster. This is the threshold T at which Vitter
 * switches from Algorithm X. */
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

static void run_slots(struct reservoir *reservoir, struct count count, struct slot_range slots)
{
    for (uint64_t i = 0; i < slots.count; i++)
        slots.positions[i] = slots.first + i;
    if (reservoir->ended || !count_has(count, reservoir->size))
        return;
    const uint64_t last_dense = MIN(reservoir->last_dense, count.last);
    method_r_run(reservoir->rng, reservoir->size, last_dense, slots);
    reservoir->seen = last_dense + 1;
    for (struct reservoir_step step; last_dense < count.last && reservoir_next(reservoir, &step) &&
                                     step.position <= count.last;)
        slots.positions[MIN(step.slot - slots.first, slots.count)] = step.position;
}

uint64_t *reservoir_run(struct reservoir *reservoir, struct count count)
{
    const uint64_t size = count_at_most(count, reservoir->size);
    uint64_t *const positions = memory_new(size + 1, sizeof *positions);
    run_slots(reservoir, count, (struct slot_range){0, size, positions});
    sort_words(positions, (size_t)size);
    return positions;
}

uint64_t *reservoir_bitmap(const struct reservoir *reservoir, struct count count, uint64_t held)
{
    const uint64_t size = count_at_most(count, reservoir->size);
    uint64_t *const bits = memory_new(count.last / 64 + 1, sizeof *bits);
    uint64_t *const positions = memory_pages((size_t)(MIN(held, size) + 1) * sizeof *positions);
    for (uint64_t first = 0; first < size; first += held) {
        struct rng rng = *reservoir->rng;
        struct reservoir replay = *reservoir;
        replay.rng = &rng;
        const struct slot_range slots = {first, MIN(held, size - first), positions};
        run_slots(&replay, count, slots);
        for (uint64_t i = 0; i < slots.count; i++)
            bits[positions[i] / 64] |= UINT64_C(1) << positions[i] % 64;
    }
    free(positions);
    return bits;
}
