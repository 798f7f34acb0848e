#include "sample/streaming.h"

#include "random/real.h"
#include "sample/skip.h"

static bool next_bernoulli(void *state, uint64_t *position)
{
    struct bernoulli *const bernoulli = state;
    if (bernoulli->ended)
        return false;
    uint64_t skip = 0;
    if (!bernoulli->certain) {
        const double distance = rng_exponential(bernoulli->rng) / bernoulli->rate;
        if (distance >= 0x1p64)
            return false;
        skip = skip_split(bernoulli->rng, distance).whole;
    }
    if (skip > UINT64_MAX - bernoulli->position)
        return false;
    *position = bernoulli->position + skip;
    bernoulli->position = *position + 1;
    bernoulli->ended = *position == UINT64_MAX;
    return true;
}

struct picks bernoulli_start(struct bernoulli *bernoulli, struct rng *rng, double chance)
{
    *bernoulli = (struct bernoulli){.rng = rng, .certain = chance >= 1, .ended = chance <= 0};
    if (!bernoulli->certain)
        bernoulli->rate = -real_log1p(-chance);
    return (struct picks){next_bernoulli, bernoulli};
}

static bool next_systematic(void *state, uint64_t *position)
{
    struct systematic *const systematic = state;
    if (systematic->ended)
        return false;
    *position = systematic->position;
    systematic->position += systematic->step;
    /* The picks end when the position wraps round past 2^64. */
    systematic->ended = systematic->position < *position;
    return true;
}

struct picks systematic_start(struct systematic *systematic, struct rng *rng, uint64_t step)
{
    *systematic = (struct systematic){.step = step, .position = rng_upto(rng, step - 1)};
    return (struct picks){next_systematic, systematic};
}
