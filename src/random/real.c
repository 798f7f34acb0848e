#include "random/real.h"

#include "base/bits.h"

/* The natural logarithm of 2, as the sum of two parts. The high part has so few bits that its
 * product with an exponent is exact. */
static const double ln2_high = 0x1.62e42fee00000p-1;
static const double ln2_low = 0x1.a39ef35793c76p-33;

/* The polynomials below are summed in pairs of terms, which a processor can overlap. */

static ALWAYS_INLINE double log_of_one_plus(double x)
{
    /* Write 1 + x as 2^exponent * m, with m from sqrt(1/2) up to sqrt(2). `root_half` is the bits
     * of sqrt(1/2); the addition makes the exponent field step up at sqrt(2) instead of at 2. */
    const double sum = 1 + x;
    const uint64_t root_half = 0x3fe6a09e667f3bcdU;
    const uint64_t shifted = bits_of_double(sum) + (bits_of_double(1) - root_half);
    const double exponent = (double)((int32_t)(shifted >> 52) - 1023);
    const double m = bits_to_double((shifted & bits_below(52)) + root_half);

    /* log m = 2 (s + s^3/3 + s^5/5 + ...), where s = (m - 1) / (m + 1). */
    const double excess = m - 1;
    const double s = excess / (m + 1);
    const double s2 = s * s;
    const double s4 = s2 * s2;
    const double s8 = s4 * s4;
    const double early = (2.0 / 3 + s2 * (2.0 / 5)) + s4 * (2.0 / 7 + s2 * (2.0 / 9));
    const double middle = (2.0 / 11 + s2 * (2.0 / 13)) + s4 * (2.0 / 15 + s2 * (2.0 / 17));
    const double late = 2.0 / 19 + s2 * (2.0 / 21);
    const double log_m = excess - s * (excess - s2 * (early + s8 * (middle + s8 * late)));

    /* Correct for the low bits of x that were rounded away in 1 + x. */
    const double lost_in_sum = (x - (sum - 1)) / sum;
    return exponent * ln2_high + (log_m + (exponent * ln2_low + lost_in_sum));
}

double real_log1p(double x)
{
    return log_of_one_plus(x);
}

void real_log1p_batch(double values[REAL_BATCH])
{
    for (size_t i = 0; i < REAL_BATCH; i++)
        values[i] = log_of_one_plus(values[i]);
}

/* Returns exp(x) - 1 by its Taylor series, for |x| up to half of log 2. */
static double expm1_near_zero(double x)
{
    const double x2 = x * x;
    const double early = (1.0 / 2 + x * (1.0 / 6)) + x2 * (1.0 / 24 + x * (1.0 / 120));
    if (x2 < 0x1p-20)
        return x + x2 * early;
    const double x4 = x2 * x2;
    const double middle = (1.0 / 720 + x * (1.0 / 5040)) + x2 * (1.0 / 40320 + x * (1.0 / 362880));
    const double late =
        (1.0 / 3628800 + x * (1.0 / 39916800)) + x2 * (1.0 / 479001600 + x * (1.0 / 6227020800));
    return x + x2 * (early + x4 * (middle + x4 * late));
}

double real_expm1(double x)
{
    /* 0.12 is just under the square of half of log 2. */
    if (x * x < 0.12)
        return expm1_near_zero(x);
    /* Write x as exponent * log 2 + rest, so that exp(x) = 2^exponent * exp(rest). */
    const int32_t exponent = (int32_t)(x / ln2_high + (x < 0 ? -0.5 : 0.5));
    const double rest = (x - exponent * ln2_high) - exponent * ln2_low;
    const double power = bits_to_double((uint64_t)(exponent + 1023) << 52);
    return power * expm1_near_zero(rest) + (power - 1);
}
