/* Exact arithmetic, and decimal text against the C library. */
#include "unit.h"

#include "base/bits.h"
#include "base/count.h"
#include "base/decimal.h"
#include "output/layout.h"

#include <inttypes.h>
#include <math.h>

static void check_round_trip(uint64_t value)
{
    char expected[32];
    uint8_t printed[DECIMAL_DIGITS_MAX];
    snprintf(expected, sizeof expected, "%" PRIu64, value);
    const struct span text = {printed, decimal_print(printed, value)};
    CHECK(span_equal(text, span_of(expected)));
    struct decimal number;
    uint64_t read;
    CHECK(decimal_scan(text, &number) == text.size);
    CHECK(decimal_whole(number, &read) == WHOLE_OK && read == value);
}

void test_decimal(void)
{
    for (uint64_t power = 1, i = 0; i < 20; i++, power *= 10) {
        check_round_trip(power - 1);
        check_round_trip(power);
    }
    check_round_trip(UINT64_MAX);
    for (uint32_t i = 0; i < 100000; i++) {
        check_round_trip(i);
        check_round_trip(rng_long(&unit_rng) >> i % 64);

        char padded[BUFFER_SLACK] = "";
        double quick = 0;
        snprintf(padded, sizeof padded, "%.*f", (int)(i % 4), i / 37.0);
        CHECK(decimal_read_short(span_of(padded), &quick) && quick == strtod(padded, NULL));

        const double value = ldexp(rng_unit(&unit_rng) + 1,
                                   (int)unit_below(i % 2 ? 2000 : 40) - (i % 2 ? 1000 : 20));
        char text[40];
        snprintf(text, sizeof text, "%.17g", value);
        struct decimal number;
        double read;
        CHECK(decimal_scan(span_of(text), &number) == strlen(text));
        CHECK(decimal_nearest(number, &read) && read == value);
        CHECK(decimal_approximate(&number, &read) && fabs(read - value) <= value * 0x1p-52);
    }
}

static bool share_is(struct count count, uint64_t numerator, uint64_t denominator,
                     uint64_t expected)
{
    uint64_t size;
    return count_share(count, (struct share){numerator, denominator}, &size) && size == expected;
}

void test_share(void)
{
    for (uint64_t count = 0; count < 300; count++)
        for (uint64_t percent = 0; percent <= 250; percent++)
            CHECK(share_is(count_of(count), percent, 100, (2 * count * percent + 100) / 200));
    const struct count all = {true, UINT64_MAX};
    CHECK(share_is(all, 50, 100, UINT64_C(1) << 63));
    CHECK(share_is(all, 1, 1000000000000000000, 18));
    CHECK(share_is(count_of(UINT64_MAX), 100, 100, UINT64_MAX));
    CHECK(share_is(count_of(UINT64_MAX), 50, 100, UINT64_C(1) << 63));
    uint64_t size;
    CHECK(!count_share(all, (struct share){100, 100}, &size));
}

void test_layout(void)
{
    const struct range range = {true, UINT64_C(1) << 63, {true, UINT64_MAX}};
    const struct layout layout = {true, '\t', &range, '\n'};
    uint8_t text[LAYOUT_EXTRA];
    CHECK(span_equal((struct span){text, layout_prefix(&layout, UINT64_MAX, text)},
                     SPAN("18446744073709551616\t9223372036854775807\n")));
    CHECK(span_equal((struct span){text, layout_prefix(&layout, 0, text)},
                     SPAN("1\t-9223372036854775808\n")));
}

void test_bits(void)
{
    for (uint32_t low = 0; low < 64; low++) {
        for (uint32_t width = low + 1; width <= 64; width++) {
            const uint64_t run = bits_below(width - low) << low;
            CHECK(bits_lowest(run) == low && bits_width(run) == width &&
                  bits_count(run) == width - low);
        }
    }
    const struct wide square = bits_multiply(UINT64_MAX, UINT64_MAX);
    CHECK(square.high == UINT64_MAX - 1 && square.low == 1);
    for (uint32_t shift = 1; shift < 64; shift++) {
        const uint64_t word = rng_long(&unit_rng);
        const struct wide product = bits_multiply(word, UINT64_C(1) << shift);
        CHECK(product.high == word >> (64 - shift) && product.low == word << shift);
    }
}
