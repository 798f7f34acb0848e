/* Decimals, reals, the logarithm and the exponential. Only exact functions of libm are used. */

#include "replay.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double H = 0x1.62e42feep-1, L = 0x1.a39ef35793c76p-33, R = 0x1.6a09e667f3bcdp-1;

/* The number D * 10^e. */
typedef struct {
    uint64_t d;
    long e;
} Decimal;

static Decimal read_decimal(const char *text)
{
    Decimal number = {0, 0};
    bool past_point = false, dropping = false;
    for (; *text == '.' || (*text >= '0' && *text <= '9'); text++) {
        if (*text == '.') {
            past_point = true;
            continue;
        }
        const uint64_t digit = (uint64_t)(*text - '0');
        dropping = dropping || number.d > (UINT64_MAX - digit) / 10;
        if (dropping)
            number.e++;
        else
            number.d = 10 * number.d + digit;
        if (past_point)
            number.e--;
    }
    if (*text == 'e')
        number.e += strtol(text + 1, NULL, 10);
    if (*text == '%')
        number.e -= 2;
    return number;
}

static double nearest_double(Decimal number)
{
    char text[64];
    snprintf(text, sizeof text, "%" PRIu64 "e%ld", number.d, number.e);
    return strtod(text, NULL);
}

double read_weight(const char *text)
{
    const Decimal number = read_decimal(text);
    if (labs(number.e) > 22)
        return nearest_double(number);
    const double power = nearest_double((Decimal){1, labs(number.e)});
    return number.e < 0 ? (double)number.d / power : (double)number.d * power;
}

double read_chance(const char *text)
{
    return nearest_double(read_decimal(text));
}

double own_log1p(double x)
{
    const double y = 1 + x;
    int e;
    double m = frexp(y, &e);
    if (m < R) {
        m *= 2;
        e--;
    }
    const double d = m - 1, s = d / (m + 1), s2 = s * s, s4 = s2 * s2, s8 = s4 * s4;
    const double a = (2.0 / 3 + s2 * (2.0 / 5)) + s4 * (2.0 / 7 + s2 * (2.0 / 9));
    const double b = (2.0 / 11 + s2 * (2.0 / 13)) + s4 * (2.0 / 15 + s2 * (2.0 / 17));
    const double c = 2.0 / 19 + s2 * (2.0 / 21);
    const double g = d - s * (d - s2 * (a + s8 * (b + s8 * c)));
    return e * H + (g + (e * L + (x - (y - 1)) / y));
}

static double series(double x)
{
    const double x2 = x * x, x4 = x2 * x2;
    const double a = (1.0 / 2 + x * (1.0 / 6)) + x2 * (1.0 / 24 + x * (1.0 / 120));
    const double b = (1.0 / 720 + x * (1.0 / 5040)) + x2 * (1.0 / 40320 + x * (1.0 / 362880));
    const double c =
        (1.0 / 3628800 + x * (1.0 / 39916800)) + x2 * (1.0 / 479001600 + x * (1.0 / 6227020800));
    return x + x2 * (x2 < 0x1p-20 ? a : a + x4 * (b + x4 * c));
}

double own_expm1(double x)
{
    if (x * x < 0.12)
        return series(x);
    const int e = (int)(x / H + (x < 0 ? -0.5 : 0.5));
    const double power = ldexp(1, e);
    return power * series((x - e * H) - e * L) + (power - 1);
}

double next_unit(Stream *stream)
{
    return (double)(next_long(stream) >> 11) * 0x1p-53;
}

static double make_exponential(Stream *stream)
{
    const double v = (double)(next_long(stream) >> 1 | 1) * 0x1p-63;
    return -own_log1p(-fmin(v, 1 - 0x1p-53));
}

double next_exponential(Stream *stream)
{
    if (stream->unused == 0) {
        for (size_t i = 0; i < EXPONENTIALS; i++)
            stream->exponentials[i] = make_exponential(stream);
        stream->unused = EXPONENTIALS;
    }
    return stream->exponentials[EXPONENTIALS - stream->unused--];
}

/* The weight's exponent is kept out of the division, which therefore cannot overflow. */
uint64_t next_weighted_key(Stream *stream, double weight)
{
    int scale, exponent;
    const double divisor = frexp(weight, &scale);
    const double m = frexp(make_exponential(stream) / divisor, &exponent);
    const int biased = exponent - scale + 2048;
    return (uint64_t)biased << 52 | (uint64_t)((2 * m - 1) * 0x1p52);
}

uint64_t split_distance(Stream *stream, double x, double *fraction)
{
    const uint64_t whole = (uint64_t)x;
    if (x < 0x1p26) {
        *fraction = x - (double)whole;
        return whole;
    }
    uint64_t low_bits = 0;
    for (uint64_t leading = whole; leading >> 26 != 0; leading >>= 1)
        low_bits = 2 * low_bits + 1;
    const uint64_t skip = (whole & ~low_bits) | (next_long(stream) & low_bits);
    *fraction = next_unit(stream);
    return skip;
}

double miss(double total, double a, double b)
{
    const double m = fmax(a, b);
    double chance = 1;
    for (uint64_t i = 0; (double)i < fmin(a, b); i++)
        chance *= (total - m - (double)i) / (total - (double)i);
    return chance;
}
