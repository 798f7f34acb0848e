#include "base/decimal.h"

#include "base/bits.h"

#include <float.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* Written exponents are clamped to this, so that they cannot overflow. No record has enough digits
 * to bring such a number back into range. */
#define EXPONENT_MAX INT64_C(10000000000)

/* Eight ASCII '0' characters. */
#define ZEROS UINT64_C(0x3030303030303030)
#define EIGHT_DIGITS 100000000

static const double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                       1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22}; /* all exact */

static size_t scan_sign(struct span text, size_t at, bool *negative)
{
    *negative = at < text.size && text.data[at] == '-';
    return at < text.size && (*negative || text.data[at] == '+') ? at + 1 : at;
}

/* Adds the exponent at `start`, if there is one, to `number`. Returns the offset after the
 * exponent, or `start` if there is none. */
static size_t scan_exponent(struct span text, size_t start, struct decimal *number)
{
    if (start == text.size || (text.data[start] != 'e' && text.data[start] != 'E'))
        return start;
    bool negative;
    const size_t first = scan_sign(text, start + 1, &negative);
    size_t at = first;
    int64_t exponent = 0;
    for (; at < text.size && byte_is_digit(text.data[at]); at++)
        exponent = MIN(exponent * 10 + (text.data[at] - '0'), EXPONENT_MAX);
    number->exponent += negative ? -exponent : exponent;
    return at > first ? at : start;
}

size_t decimal_scan(struct span text, struct decimal *number)
{
    struct decimal found = {0};
    const size_t first = scan_sign(text, 0, &found.negative);
    size_t at = first;
    bool after_point = false;
    bool full = false; /* Set once a digit has not fitted; all later digits are dropped too. */
    for (; at < text.size; at++) {
        const uint8_t digit = (uint8_t)(text.data[at] - '0');
        if (digit > 9) {
            if (text.data[at] != '.' || after_point)
                break;
            after_point = true;
        } else if (found.digits < UINT64_MAX / 10 ||
                   (!full && found.digits == UINT64_MAX / 10 && digit <= UINT64_MAX % 10)) {
            found.digits = found.digits * 10 + digit;
            found.exponent -= after_point;
        } else {
            full = true;
            found.inexact |= digit != 0;
            found.exponent += !after_point;
        }
    }
    *number = found;
    /* A point with no digit on either side is not a number. */
    return at - first > (size_t)after_point ? scan_exponent(text, at, number) : 0;
}

enum whole decimal_whole(struct decimal number, uint64_t *value)
{
    if (number.inexact)
        return number.exponent > 0 ? WHOLE_TOO_LARGE : WHOLE_FRACTION;
    for (; number.digits != 0 && number.exponent < 0; number.exponent++) {
        if (number.digits % 10 != 0)
            return WHOLE_FRACTION;
        number.digits /= 10;
    }
    for (; number.digits != 0 && number.exponent > 0; number.exponent--) {
        if (number.digits > UINT64_MAX / 10)
            return WHOLE_TOO_LARGE;
        number.digits *= 10;
    }
    *value = number.digits;
    return WHOLE_OK;
}

bool decimal_nearest(struct decimal number, double *value)
{
    /* The text has no decimal point, so strtod() reads it the same way in every locale. */
    char text[48];
    snprintf(text, sizeof text, "%" PRIu64 "e%" PRId64, number.digits, number.exponent);
    const double magnitude = strtod(text, NULL);
    *value = number.negative && magnitude > 0 ? -magnitude : magnitude;
    return magnitude <= DBL_MAX && (magnitude > 0 || number.digits == 0);
}

bool decimal_approximate(const struct decimal *number, double *value)
{
    const uint64_t places = (uint64_t)(number->exponent < 0 ? -number->exponent : number->exponent);
    if (places >= LENGTH(powers_of_ten) || number->negative)
        return decimal_nearest(*number, value);
    const double digits = (double)number->digits;
    *value = number->exponent < 0 ? digits / powers_of_ten[places] : digits * powers_of_ten[places];
    return true;
}

bool decimal_read_short(struct span text, double *value)
{
    /* A size of 0 wraps round, so it is refused too. */
    if (text.size - 1 >= 8)
        return false;
    /* Turn the characters into digit values. The shift drops what follows the text, puts the last
     * digit in the highest byte, and fills in leading zeros. */
    uint64_t digits = (bits_load64(text.data) ^ ZEROS) << (64 - 8 * text.size);
    const uint64_t high_bits = 0x8080808080808080U;
    /* Flag each byte that is not a digit: adding 0x76 sets the top bit of any byte above 9. */
    const uint64_t others = (((digits & ~high_bits) + 0x7676767676767676U) | digits) & high_bits;
    uint32_t places = 0;
    if (others != 0) {
        const uint32_t point = bits_lowest(others) - 7;
        /* Only one such byte is allowed. It must be the point, and must not stand alone. */
        if ((others & (others - 1)) != 0 || (uint8_t)(digits >> point) != ('.' ^ '0') ||
            text.size == 1)
            return false;
        /* Remove the point, by moving the digits before it up one byte. */
        digits = (digits & ~bits_below(point + 8)) | (digits << 8 & bits_below(point + 8));
        places = 7 - point / 8;
    }
    /* Join neighbouring digits into numbers of two digits, then of four, and then of eight. */
    digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ffU;
    digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffffU;
    *value =
        (double)(int32_t)((digits * 10000 + (digits >> 32)) & INT32_MAX) / powers_of_ten[places];
    return true;
}

/* Returns the eight decimal digits of a value below 10^8, one in each byte, with the first in the
 * lowest. Each step splits every group of digits in two at once: into groups of four, then two,
 * then one. In these ranges, x * 10486 >> 20 is x / 100, and x * 103 >> 10 is x / 10. */
static ALWAYS_INLINE uint64_t eight_digits(uint32_t value)
{
    const uint64_t fours = value / 10000 | (uint64_t)(value % 10000) << 32;
    const uint64_t hundreds = fours * 10486 >> 20 & 0x0000007f0000007fU;
    const uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    const uint64_t tens = twos * 103 >> 10 & 0x000f000f000f000fU;
    return tens | (twos - tens * 10) << 8;
}

/* Prints a value below 10^8 without leading zeros, and returns the number of digits. It always
 * stores eight bytes. */
static ALWAYS_INLINE size_t print_leading(uint8_t *into, uint32_t value)
{
    const uint64_t digits = eight_digits(value);
    /* The extra bit keeps the last digit, so that zero prints as "0". */
    const uint32_t zeros = bits_lowest(digits | UINT64_C(1) << 56) / 8;
    bits_store64(into, digits >> (8 * zeros) | ZEROS);
    return 8 - zeros;
}

size_t decimal_print(uint8_t *into, uint64_t value)
{
    if (value < 10) {
        *into = (uint8_t)('0' + value);
        return 1;
    }
    if (value < EIGHT_DIGITS)
        return print_leading(into, (uint32_t)value);
    const uint64_t high = value / EIGHT_DIGITS;
    const size_t size =
        high < EIGHT_DIGITS ? print_leading(into, (uint32_t)high) : decimal_print(into, high);
    bits_store64(into + size, eight_digits((uint32_t)(value % EIGHT_DIGITS)) | ZEROS);
    return size + 8;
}
