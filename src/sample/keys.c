#include "sample/keys.h"

/* Returns elapsed / weight as a floating-point number with a 12-bit exponent and no sign, so that
 * keys compare as integers. In a double, the quotient could overflow or lose precision. */
static uint64_t key_of(double elapsed, double weight)
{
    uint64_t bias = KEY_BIAS + bits_of_double(1);
    /* Scale a subnormal weight into the normal range, and make up for that in the bias. */
    if (weight < DBL_MIN) {
        weight *= 0x1p64;
        bias += UINT64_C(64) << 52;
    }
    /* Divide by the weight's significand only, and subtract its exponent as an integer. */
    const uint64_t fraction = bits_of_double(weight) & bits_below(52);
    const uint64_t exponent = bits_of_double(weight) - fraction;
    return bits_of_double(elapsed / bits_to_double(bits_of_double(1) | fraction)) + bias - exponent;
}

void arrival_begin(struct arrival *arrival, double weight, double unit)
{
    arrival->weight = weight;
    arrival->elapsed = -real_log1p(-unit);
    arrival->key = key_of(arrival->elapsed, weight);
}

size_t arrival_skip(struct rng *rng, const double *weights, size_t count, uint64_t cutoff)
{
    double time;
    if (!arrival_time(cutoff, &time))
        return 0;
    /* This is arrival_start()'s test, but with u cut down to its high word. That can only make the
     * test fail, and the record then gets the full one. */
    const uint32_t *const words = rng->words + rng->next;
    const size_t ready = MIN(count, (rng->end - rng->next) / 2);
    size_t skipped = 0;
    while (skipped < ready && weights[skipped] > 0 &&
           (double)words[2 * skipped + 1] * (0x1p-32 - 0x1p-72) > weights[skipped] * time)
        skipped++;
    rng->next += 2 * (uint32_t)skipped;
    return skipped;
}

void arrival_again(struct arrival *arrival, struct rng *rng)
{
    /* This avoids rng_exponential(), because most records would not use up its batch. */
    arrival->elapsed -= real_log1p(-rng_fine_unit(rng));
    arrival->key = key_of(arrival->elapsed, arrival->weight);
}

double arrival_chance(double weight, uint64_t key)
{
    /* The time may be out of a double's range, so its exponent is applied in steps. */
    double product = weight;
    for (int32_t exponent = (int32_t)(key >> 52) - 2047, step; exponent != 0; exponent -= step) {
        step = MAX(MIN(exponent, 512), -512);
        product *= bits_to_double((uint64_t)(step + 1023) << 52);
    }
    product *= bits_to_double(bits_of_double(1) | (key & bits_below(52)));
    return product > 700 ? 1 : -real_expm1(-product);
}

uint64_t arrival_deadline(double weight, uint64_t arrivals)
{
    /* The number of arrivals is Poisson, and its mean is the first argument of key_of(). By
     * Chernoff's bound, the number falls short of `arrivals` with a chance of at most e^-64. `root`
     * is a power of two that is at least the square root of `arrivals`. */
    const double root = (double)(UINT64_C(1) << (bits_width(arrivals | 1) + 1) / 2);
    return key_of((double)arrivals + 12 * root + 128, weight);
}
