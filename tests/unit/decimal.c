/* Decimal text against the C library. */
#include "unit.h"

#include "base/decimal.h"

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
