#include "sample/repeats.h"

static void start_pattern(struct repeats *repeats, const struct seed *seed, uint64_t size,
                          uint64_t last)
{
    rng_init(&repeats->pattern_rng, seed, FOR_REPEATS, 0);
    repeats->pattern = draws_start(&repeats->draws, &repeats->pattern_rng, size, last);
    repeats->begun = false;
}

/* Takes the next draw of the pattern, or returns false at the end. Sets `*fresh` to whether the
 * draw differs from the previous one. */
static bool next_in_pattern(struct repeats *repeats, bool *fresh)
{
    const uint64_t previous = repeats->position;
    const bool more = repeats->pattern.next(repeats->pattern.state, &repeats->position);
    *fresh = !repeats->begun || repeats->position != previous;
    repeats->begun = true;
    return more;
}

static bool next(void *state, uint64_t *index)
{
    struct repeats *const repeats = state;
    bool fresh;
    if (!next_in_pattern(repeats, &fresh))
        return false;
    if (fresh)
        repeats->choice.next(repeats->choice.state, &repeats->index);
    *index = repeats->index;
    return true;
}

struct picks repeats_start(struct repeats *repeats, const struct seed *seed, uint64_t size,
                           struct count count)
{
    repeats->position = 0;
    start_pattern(repeats, seed, size, count.last);
    /* If the reservoir holds everything, the pattern is the sample. */
    if (!count_has(count, size))
        return repeats->pattern;

    /* Run through the pattern once to count its distinct records, and then restart it. */
    uint64_t distinct = 0;
    for (bool fresh; next_in_pattern(repeats, &fresh);)
        distinct += fresh;
    start_pattern(repeats, seed, size, count.last);
    rng_init(&repeats->choice_rng, seed, FOR_REPEATS, 1);
    repeats->choice = selection_start(&repeats->selection, method_s_skip, &repeats->choice_rng,
                                      distinct, count_of(size));
    return (struct picks){next, repeats};
}
