/* Algorithm Z: draws how many records Algorithm R would pass, without a draw for each.
 *
 * Uniform up to rounding. About K (1 + log(n/K)) picks, each in constant expected time.
 * Vitter, "Random sampling with a reservoir", ACM TOMS 11(1), 1985.
 *
 * With n slots, t records seen and q = t - n + 1, the paper has
 *
 *     f(s) = n/(t+s+1) * miss(t + s, n, s)    the law of the skip
 *     g(x) = n/(t+x) * (t/(t+x))^n            the proposal, with f(floor x) <= (t+1)/q * g(x)
 *     h(s) = n/(t+1) * (q/(q+s))^(n+1)        a floor under f
 *
 * As in Method D, the quick test puts a line under the power in h/g. */
#include "sample/reservoir.h"

#include "random/real.h"
#include "sample/skip.h"

static bool accepts(struct rng *rng, double slots, double seen, double whole, double fraction)
{
    const double passed = seen - slots + 1;
    const double level = rng_unit(rng) * (seen + 1) / passed;
    const double shortfall = ((slots - 1) * whole - passed * fraction) / (seen * (passed + whole));
    if (level * (seen + 1) / seen <= 1 - (slots + 1) * shortfall)
        return true;

    const double distance = whole + fraction;
    const double growth = 1 + real_expm1(slots * real_log1p(distance / seen));
    const double law = skip_miss_chance(seen + whole, slots, whole) / (seen + whole + 1);
    return level / ((seen + distance) * growth) <= law;
}

bool method_z_step(struct rng *rng, uint64_t size, uint64_t seen, struct reservoir_step *step)
{

    const double slots = (double)size;
    for (;;) {
        /* The proposal is t (u^(-1/n) - 1) for a uniform u, computed without cancellation. */
        const double distance = (double)seen * real_expm1(rng_exponential(rng) / slots);
        if (distance >= 0x1p64) {
            if (accepts(rng, slots, (double)seen, distance, 0))
                return false;
            continue;
        }
        const struct skip skip = skip_split(rng, distance);
        if (accepts(rng, slots, (double)seen, (double)skip.whole, skip.fraction)) {
            *step = (struct reservoir_step){seen + skip.whole, rng_upto(rng, size - 1)};
            return skip.whole <= UINT64_MAX - seen;
        }
    }
}
