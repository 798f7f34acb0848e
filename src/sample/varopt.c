#include "sample/varopt.h"

#include "base/bits.h"
#include "os/memory.h"

#include <stdlib.h>

void varopt_fill(struct varopt *varopt, double weight, uint32_t slot)
{
    heap_push(&varopt->large, (struct heap_entry){bits_of_double(weight), slot});
}

/* Returns true if the lightest large record must become small: with `others` small records, the
 * threshold would reach its weight. */
static bool lightest_must_move(const struct varopt *varopt, size_t others)
{
    return varopt->large.count > 0 &&
           varopt->small_total >= ((double)others - 1) * bits_to_double(varopt->large.entries->key);
}

static void add_small(struct varopt *varopt, uint32_t slot)
{
    varopt->small =
        memory_fit(varopt->small, &varopt->small_capacity, varopt->small_count, sizeof slot);
    varopt->small[varopt->small_count++] = slot;
}

static uint32_t drop_small(struct varopt *varopt, struct rng *rng)
{
    uint32_t *const chosen = &varopt->small[rng_upto(rng, varopt->small_count - 1)];
    const uint32_t slot = *chosen;
    *chosen = varopt->small[--varopt->small_count];
    return slot;
}

/* The general step, in which any number of large records become small. The first `moved` entries of
 * `scratch->movers` have done so already. Returns the slot of the dropped record. */
static uint32_t move_and_drop(struct varopt *varopt, struct rng *rng,
                              struct varopt_scratch *scratch, size_t moved)
{
    while (lightest_must_move(varopt, varopt->small_count + moved)) {
        scratch->movers =
            memory_fit(scratch->movers, &scratch->capacity, moved, sizeof *scratch->movers);
        scratch->movers[moved] = heap_pop(&varopt->large);
        varopt->small_total += bits_to_double(scratch->movers[moved++].key);
    }
    varopt->threshold = varopt->small_total / (double)(varopt->small_count + moved - 1);

    double level = rng_unit(rng);
    size_t dropped = 0;
    for (; dropped < moved; dropped++)
        if ((level -= 1 - bits_to_double(scratch->movers[dropped].key) / varopt->threshold) < 0)
            break;
    /* With no small records, only rounding can leave the level above 0. */
    dropped = dropped == moved && varopt->small_count == 0 ? 0 : dropped;
    const uint32_t slot =
        dropped < moved ? scratch->movers[dropped].number : drop_small(varopt, rng);
    for (size_t i = 0; i < moved; i++)
        if (i != dropped)
            add_small(varopt, scratch->movers[i].number);
    return slot;
}

uint32_t varopt_offer(struct varopt *varopt, struct rng *rng, double weight, uint32_t spare,
                      struct varopt_scratch *scratch)
{
    if (weight > varopt->threshold) {
        varopt_fill(varopt, weight, spare);
        return move_and_drop(varopt, rng, scratch, 0);
    }
    varopt->small_total += weight;
    if (lightest_must_move(varopt, varopt->small_count + 1)) {
        scratch->movers[0] = (struct heap_entry){bits_of_double(weight), spare};
        return move_and_drop(varopt, rng, scratch, 1);
    }
    /* This is move_and_drop() for the usual case, in which only the new record becomes small. */
    varopt->threshold = varopt->small_total / (double)varopt->small_count;
    if (rng_unit(rng) - (1 - weight / varopt->threshold) < 0)
        return spare;
    const uint32_t slot = drop_small(varopt, rng);
    varopt->small[varopt->small_count++] = spare;
    return slot;
}

void varopt_free(struct varopt *varopt)
{
    free(varopt->large.entries);
    free(varopt->small);
}
