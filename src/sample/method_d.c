/* Method D: proposes each skip from a continuous law, and accepts or rejects it.
 *
 * Uniform up to rounding, for counts up to 2^64. Constant expected time for each pick.
 * Vitter, "An efficient algorithm for sequential random sampling", ACM TOMS 13(1), 1987.
 *
 * With n wanted of N remaining, and q = N - n + 1 possible skips, the paper has
 *
 *     f(s) = n/N * miss(N - 1, n - 1, s)    the law of the skip
 *     g(x) = n/N * (1 - x/N)^(n-1)          the proposal, with f(floor x) <= N/q * g(x)
 *     h(s) = n/N * (1 - s/q)^(n-1)          a floor under f
 *
 * The quick test here puts a line under the power in h/g (Bernoulli's inequality), which saves the
 * paper's second exponential. It accepts nothing that the exact test would refuse. */
#include "sample/selection.h"

#include "random/real.h"
#include "sample/skip.h"

/* Vitter's 1/alpha: when more than one record in this many is wanted, Method A is quicker. */
#define DENSE 13

uint64_t method_d_skip(struct rng *rng, uint64_t wanted, uint64_t spare)
{
    if (wanted == 1 || spare / (DENSE - 1) < wanted)
        return method_a_skip(rng, wanted, spare);

    const double others = (double)(wanted - 1);
    const double choices = (double)spare + 1;
    const double remaining = choices + others;
    for (;;) {
        /* The proposal is N (1 - u^(1/n)) for a uniform u, computed without cancellation. With n >
         * 1 it stays well short of N. */
        const double distance =
            remaining * -real_expm1(rng_exponential(rng) * (-1 / (double)wanted));
        const struct skip skip = skip_split(rng, distance);
        if (skip.whole > spare)
            continue;

        const double whole = (double)skip.whole;
        const double beyond = (double)(spare - skip.whole) + 1 + others - skip.fraction;
        const double level = rng_unit(rng) * remaining;
        /* The quick test, multiplied through by `choices` and `beyond`. */
        if (level * beyond <=
            choices * beyond - others * (whole * others - skip.fraction * choices))
            return skip.whole;

        /* The exact test. */
        const double decay = 1 + real_expm1(others * real_log1p((whole + skip.fraction) / beyond));
        if (level / choices / decay <= skip_miss_chance(remaining - 1, others, whole))
            return skip.whole;
    }
}
