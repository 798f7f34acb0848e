#include "sample/draws.h"

#include "random/real.h"

static bool next(void *state, uint64_t *position)
{
    struct draws *const draws = state;
    if (draws->left == 0)
        return false;
    const uint64_t ahead = draws->last - draws->point.whole;
    const double room = (double)ahead + (1 - draws->point.fraction);
    /* Once the point is in the last record, every remaining draw picks that record. */
    while (ahead > 0) {
        /* The least of n uniform numbers in [0, 1) is distributed as 1 - exp(-E / n), where E is
         * exponential. */
        const double part = -real_expm1(-rng_exponential(draws->rng) / (double)draws->left);
        const double distance = draws->point.fraction + room * part;
        if (distance >= 0x1p64 || (uint64_t)distance > ahead)
            continue; /* Only rounding can carry the point past the end. */
        /* The low bits that skip_split() draws afresh can overshoot too. Redraw only those bits,
         * because starting over would make the last records too rare. */
        struct skip skip;
        do
            skip = skip_split(draws->rng, distance);
        while (skip.whole > ahead);
        draws->point = (struct skip){draws->point.whole + skip.whole, skip.fraction};
        break;
    }
    draws->left--;
    *position = draws->point.whole;
    return true;
}

struct picks draws_start(struct draws *draws, struct rng *rng, uint64_t size, uint64_t last)
{
    *draws = (struct draws){.rng = rng, .left = size, .last = last};
    return (struct picks){next, draws};
}

double interval_draw(struct interval interval, struct rng *rng)
{
    /* If the width would overflow, work with halves of the ends. */
    const double scale = interval.high - interval.low > DBL_MAX ? 2 : 1;
    const double low = interval.low / scale;
    const double width = interval.high / scale - low;
    for (;;) {
        const double value = (low + width * rng_unit(rng)) * scale;
        if (value < interval.high) /* Rounding can give `high` itself. */
            return value;
    }
}
