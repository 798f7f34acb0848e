#include "sample/selection.h"

#include "data/set.h"

static bool next(void *state, uint64_t *position)
{
    struct selection *const selection = state;
    if (selection->wanted == 0)
        return false;
    const uint64_t skip = selection->spare == 0 ? 0
                                                : selection->skip(selection->rng, selection->wanted,
                                                                  selection->spare);
    selection->spare -= skip;
    selection->wanted--;
    *position = selection->position + skip;
    selection->position = *position + 1;
    return true;
}

struct picks selection_start(struct selection *selection, skip_method *skip, struct rng *rng,
                             uint64_t size, struct count count)
{
    const uint64_t wanted = count_at_most(count, size);
    *selection = (struct selection){skip, rng, wanted, count.last - wanted + 1, 0};
    return (struct picks){next, selection};
}

/* Selection sampling: each record in turn is picked with chance wanted / remaining.
 *
 * Exactly uniform, in integers alone. One draw for each record.
 * Knuth, The Art of Computer Programming, volume 2, section 3.4.2, Algorithm S. */

uint64_t method_s_skip(struct rng *rng, uint64_t wanted, uint64_t spare)
{
    uint64_t skip = 0;
    while (skip < spare && !method_s_picks(rng, wanted, spare - skip))
        skip++;
    return skip;
}

uint64_t *floyd_sample(struct rng *rng, uint64_t size, uint64_t last)
{
    struct set picked = {0};
    for (uint64_t left = size; left > 0; left--) {
        const uint64_t newest = last - (left - 1);
        if (!set_add(&picked, rng_upto(rng, newest)))
            set_add(&picked, newest);
    }
    return set_take_sorted(&picked);
}
