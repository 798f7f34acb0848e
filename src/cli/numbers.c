#include "cli/numbers.h"

#include "base/decimal.h"

static const char *const too_large = "is too large";

/* Removes a number from the start of `*text`. */
static bool take_decimal(struct span *text, struct decimal *number)
{
    const size_t used = decimal_scan(*text, number);
    *text = span_from(*text, used);
    return used > 0;
}

static bool take_byte(struct span *text, uint8_t byte)
{
    const bool found = text->size > 0 && text->data[0] == byte;
    *text = span_from(*text, found ? 1 : 0);
    return found;
}

/* Removes a suffix K, M, G or T and returns 1 to 4, or returns 0 if there is none. Unless
 * `any_case` is set, k is the only lower-case suffix, because in a count m could mean milli. */
static uint32_t take_multiplier(struct span *text, bool any_case)
{
    for (uint32_t i = 0; i < 4; i++)
        if (take_byte(text, (uint8_t) "KMGT"[i]) ||
            ((any_case || i == 0) && take_byte(text, (uint8_t) "kmgt"[i])))
            return i + 1;
    return 0;
}

static const char *take_integer(struct span *text, bool *negative, uint64_t *magnitude)
{
    const uint8_t *const start = text->data;
    struct decimal number;
    if (!take_decimal(text, &number))
        return "is not a whole number";
    /* A point is allowed only with a suffix or an exponent, because 1.0 may be meant as "all", and
     * 1.000 as a thousand. */
    const size_t size = (size_t)(text->data - start);
    const uint32_t thousands = take_multiplier(text, false);
    const bool scaled = thousands > 0 || memchr(start, 'e', size) || memchr(start, 'E', size);
    number.exponent += 3 * (int64_t)thousands;
    *negative = number.negative && number.digits != 0;
    const enum whole whole = decimal_whole(number, magnitude);
    if (whole == WHOLE_FRACTION || (!scaled && memchr(start, '.', size)))
        return "is not a whole number";
    return whole == WHOLE_TOO_LARGE ? too_large : NULL;
}

const char *parse_count(const char *text, uint64_t *count)
{
    struct span rest = span_of(text);
    bool negative;
    const char *const problem = take_integer(&rest, &negative, count);
    if (problem)
        return problem;
    if (span_starts(rest, SPAN(",")))
        return "is not a count; leave out the commas, as in 50000 or 50k";
    return rest.size > 0 ? "is not a count such as 100, 10k, 2M or 1e6"
           : negative    ? "is negative"
                         : NULL;
}

const char *parse_bytes(const char *text, uint64_t *bytes)
{
    const char *const malformed = "is not a size such as 512M or 2G";
    struct span rest = span_of(text);
    struct decimal number;
    double value;
    if (!take_decimal(&rest, &number))
        return malformed;
    const uint32_t power = take_multiplier(&rest, true);
    if (power > 0)
        take_byte(&rest, 'i');
    take_byte(&rest, 'B');
    if (rest.size > 0 || number.negative)
        return malformed;
    const bool in_range = decimal_nearest(number, &value);
    value *= (double)(UINT64_C(1) << (10 * power));
    if (!in_range || value >= 0x1p64)
        return "is out of range";
    *bytes = (uint64_t)value;
    return *bytes == 0 ? "is less than one byte" : NULL;
}

const char *parse_exact_bytes(const char *text, uint64_t *bytes)
{
    struct span rest = span_of(text);
    struct decimal number;
    const bool found = take_decimal(&rest, &number);
    uint32_t power = take_multiplier(&rest, true);
    power = power > 0 ? power : take_byte(&rest, 'P') ? 5 : take_byte(&rest, 'E') ? 6 : 0;
    const bool is_decimal = span_equal(rest, SPAN("B"));
    const bool is_blocks = power == 0 && span_equal(rest, SPAN("b"));
    if (!found || number.negative ||
        !(rest.size == 0 || is_decimal || is_blocks || (power > 0 && span_equal(rest, SPAN("iB")))))
        return "is not a size such as 4096, 100KB or 1.5M; the units are K, M, G and T, alone or "
               "with B or iB, and with no space before them";

    /* A fraction of a byte is dropped, so the number is worked out as digits times a power of two,
     * and then multiplied or divided by ten. */
    number.exponent += is_decimal ? 3 * (int64_t)power : 0;
    struct wide product = bits_multiply(number.digits, UINT64_C(1) << (is_blocks    ? 9
                                                                       : is_decimal ? 0
                                                                                    : 10 * power));
    for (uint64_t left; number.exponent < 0 && (product.high | product.low) != 0; number.exponent++)
        product = (struct wide){
            .high = product.high / 10,
            .low = bits_divide((struct wide){.high = product.high % 10, .low = product.low}, 10,
                               &left)};
    for (; number.exponent > 0 && product.high == 0 && product.low != 0; number.exponent--)
        product = bits_multiply(product.low, 10);
    *bytes = product.low;
    return product.high != 0 ? too_large : *bytes == 0 ? "leaves no room for anything" : NULL;
}

const char *parse_share(const char *text, struct share *share)
{
    struct span rest = span_of(text);
    struct decimal number;
    if (!take_decimal(&rest, &number) || !span_equal(rest, SPAN("%")))
        return "is not a share such as 20% or 0.5%";
    if (number.negative && number.digits != 0)
        return "is negative";
    enum whole whole;
    /* Multiply the number and the denominator by ten until the number is whole. */
    for (share->denominator = 100;
         (whole = decimal_whole(number, &share->numerator)) == WHOLE_FRACTION; number.exponent++) {
        if (share->denominator > INT64_MAX / 10)
            return "has more than 16 decimal places";
        share->denominator *= 10;
    }
    return whole == WHOLE_TOO_LARGE ? "has too many digits" : NULL;
}

const char *parse_chance(const char *text, double *chance)
{
    struct span rest = span_of(text);
    struct decimal number;
    const bool found = take_decimal(&rest, &number);
    if (take_byte(&rest, '%'))
        number.exponent -= 2;
    if (!found || rest.size > 0)
        return "is not a probability such as 0.01 or 1%";
    if (!decimal_nearest(number, chance))
        return "is out of range";
    return *chance < 0 || *chance > 1 ? "is not from 0 to 1, or from 0% to 100%" : NULL;
}

const char *parse_window(const char *text, struct window_span *span)
{
    static const struct {
        const char *name;
        uint64_t milliseconds;
    } units[] = {{"ms", 1}, {"s", 1000}, {"min", 60000}, {"h", 3600000}};
    *span = (struct window_span){0};
    struct span unit = span_of(text);
    struct decimal number;
    double value;
    const bool found = take_decimal(&unit, &number) && decimal_nearest(number, &value);
    if (found && span_equal(unit, SPAN("m")))
        return "could be minutes or millions; write min for the one, and M for the other";
    for (size_t i = 0; found && i < LENGTH(units); i++) {
        if (!span_equal(unit, span_of(units[i].name)))
            continue;
        value *= (double)units[i].milliseconds;
        if (value < 1 || value > 0x1p53)
            return value < 1 ? "must be at least 1ms" : too_large;
        span->milliseconds = (uint64_t)(value + 0.5);
        return NULL;
    }
    if (parse_count(text, &span->records))
        return "is not a time such as 500ms, 10s, 5min or 1h, or a count such as 1000 or 1M";
    return span->records == 0 ? "must be at least 1" : NULL;
}

const char *parse_range(const char *text, struct range *range)
{
    struct span rest = span_of(text);
    bool high_negative = false;
    uint64_t high = 0;
    const char *problem = take_integer(&rest, &range->negative, &range->magnitude);
    if (!problem)
        problem = take_byte(&rest, '-') ? take_integer(&rest, &high_negative, &high) : "";
    const uint64_t lowest = UINT64_C(1) << 63;
    if (problem == too_large || (!problem && ((range->negative && range->magnitude > lowest) ||
                                              (high_negative && high > lowest))))
        return "has an end outside -2^63 to 2^64-1";
    if (problem || rest.size > 0)
        return "is not a range of integers such as 1-52 or -5-5";

    /* Work out HI - LO as a sign and a magnitude, because it may not fit in any integer type. */
    const uint64_t low = range->magnitude;
    const bool same_sign = range->negative == high_negative;
    const bool descends = same_sign ? (high_negative ? high > low : high < low) : high_negative;
    const uint64_t distance = same_sign ? MAX(low, high) - MIN(low, high) : low + high;
    const bool overflows = !same_sign && distance < low;
    /* As with shuf, 1-0 is empty, so that a script can say 1-$n. */
    if (descends && (distance > 1 || overflows))
        return "runs downwards";
    range->count = (struct count){!descends, distance};
    return overflows ? "has more than 2^64 integers" : NULL;
}

const char *parse_interval(const char *text, struct interval *interval)
{
    struct span rest = span_of(text);
    struct decimal low;
    struct decimal high;
    if (!take_decimal(&rest, &low) || !take_byte(&rest, '-') || !take_decimal(&rest, &high) ||
        rest.size > 0)
        return "is not a range such as 0-1 or -2.5-2.5";
    if (!decimal_nearest(low, &interval->low) || !decimal_nearest(high, &interval->high))
        return "has an end out of the range of a double";
    return interval->low < interval->high ? NULL : "is empty: LO must be less than HI";
}
