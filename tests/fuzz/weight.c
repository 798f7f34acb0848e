/* Weights: plain numbers keep their values, and amounts are what their digits say. */
#include "targets.h"

#include "base/bits.h"
#include "base/decimal.h"
#include "field/weight.h"

#include <float.h>

struct reading {
    bool ok;
    double weight;
    uint8_t form;
};

static struct reading read_with(struct span value, uint8_t mark)
{
    struct reading reading = {0};
    reading.ok =
        !weight_read(value, (struct weight_rule){.mark = mark}, &reading.weight, &reading.form);
    CHECK(!reading.ok ||
          (bits_of_double(reading.weight) <= bits_of_double(DBL_MAX) && reading.form != 0));
    CHECK(!reading.ok || !mark || !(reading.form & (FORM_EITHER | FORM_THREE_PLACES)));
    CHECK(!reading.ok || !mark || reading.form != (mark == '.' ? FORM_COMMA : FORM_POINT));
    return reading;
}

static bool agree(struct reading a, struct reading b)
{
    return a.ok && b.ok && bits_of_double(a.weight) == bits_of_double(b.weight);
}

/* Drops all but the digits and the marks among them. Exponents are left to the other check. */
static void check_digits(struct span value, uint8_t mark, struct reading reading)
{
    struct decimal number = {0};
    bool fraction = false;
    size_t count = 0;
    for (size_t i = 0; i < value.size; i++) {
        if ((value.data[i] | 0x20) == 'e' || count > 18 || (count == 0 && value.data[i] == '.'))
            return;
        fraction |= value.data[i] == mark;
        if (byte_is_digit(value.data[i])) {
            number.digits = number.digits * 10 + (value.data[i] - (uint64_t)'0');
            number.exponent -= fraction;
            count++;
        }
    }
    struct reading expected = {.ok = true};
    CHECK(!reading.ok ||
          (decimal_approximate(&number, &expected.weight) && agree(reading, expected)));
}

static void run_weight(struct span input)
{
    struct buffer copy = {0};
    const struct span value = fuzz_with_slack(input, &copy);
    const struct reading open = read_with(value, 0);
    const struct reading point = read_with(value, '.');
    const struct reading comma = read_with(value, ',');
    check_digits(value, '.', point);
    check_digits(value, ',', comma);

    struct decimal number;
    if (value.size > 0 && decimal_scan(value, &number) == value.size) {
        struct reading plain = {0};
        plain.ok =
            !(number.negative && number.digits != 0) && decimal_approximate(&number, &plain.weight);
        CHECK(plain.ok ? agree(plain, open) : !open.ok);
    }
    if (open.ok) {
        CHECK(agree(open, open.form == FORM_COMMA ? comma : point));
        CHECK(!(open.form & (FORM_SMALL | FORM_LARGE | FORM_MISSING)) ||
              (agree(point, comma) && open.form == comma.form));
        CHECK(!(open.form & (FORM_EITHER | FORM_THREE_PLACES)) ||
              (comma.ok && !agree(point, comma)));
        /* Only a currency may choose between two readings. */
        size_t bare = 0;
        while (bare < value.size && value.data[bare] >= '+' && value.data[bare] <= '9')
            bare++;
        if (bare == value.size && point.ok && comma.ok && !agree(point, comma))
            CHECK(open.form & (FORM_EITHER | FORM_THREE_PLACES));
    }
    buffer_free(&copy);
}

const struct fuzz_target fuzz_weight = {"weight", run_weight,
                                        "0 1 1 1 5 12 12 234 500 ,234 ,234 .234 .234 .500 ,23 '234 "
                                        "\302\240234 \240234 . , .- - + ( ) e $ "
                                        "\342\202\254 \200 kr Rs. USD KWD \342\210\222 NA "};
