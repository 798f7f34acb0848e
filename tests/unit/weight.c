/* Examples of weights. Edge cases are left to tests/fuzz. */
#include "unit.h"

#include "field/weight.h"
#include "helpers.h"

static bool weighs(const char *text, uint8_t mark, double expected, uint8_t expected_form)
{
    double weight = -1;
    uint8_t form = 0;
    return !weight_read(held(text), (struct weight_rule){.mark = mark}, &weight, &form) &&
           weight == expected && form == expected_form;
}

/* The values have bars between them. */
static void all_weigh(const char *values, uint8_t mark, double weight, uint8_t form,
                      const char *problem)
{
    for (struct span rest = span_of(values); rest.data;) {
        const struct span value = span_split(&rest, '|');
        char text[64] = {0};
        memcpy(text, value.data, value.size);
        const char *const said =
            problem ? weight_read(held(text), (struct weight_rule){.mark = mark}, &weight, &form)
                    : NULL;
        if (problem ? !said || !strstr(said, problem) : !weighs(text, mark, weight, form))
            unit_fail(__FILE__, __LINE__, text);
    }
}

#define READS(values, mark, weight, form) all_weigh(values, mark, weight, form, NULL)
#define REFUSES(values, mark, problem) all_weigh(values, mark, 0, 0, problem)

void test_weight(void)
{
    READS(
        "1234.50|$1,234.50|1,234.50|$ 1,234.50 |US$1,234.5|USD 1,234.50|1,234.50GBP|$1,234.50 USD|"
        "1'234.50|CHF 1’234.50|Fr. 1234.50|1 234.50|£1,234.50|\243"
        "1,234.50|Rs.1,234.50|+$1234.5",
        0, 1234.5, FORM_POINT);
    READS("1.234,50 €|1234,5|1 234,50 zł|1\302\240234,50\302\240Kč|1\342\200\257234,50 "
          "€|1\240234,50\240\200|"
          "R$ 1.234,50|kr. 1.234,50|1 234,50 руб.|1 234,50 $|EUR1.234,5|1,2345E+03",
          0, 1234.5, FORM_COMMA);
    READS("$1,234|£1,234|¥1,234|1,234円|€1,234|1,234 USD|1,234.-", 0, 1234, FORM_POINT);
    READS("1.234 €|R$ 1.234|1.234 kr.|1.234,-|1.234,–|1.234,--", 0, 1234, FORM_COMMA);
    READS("1234|1 234|1'234|$1234|1 234 Ft|1234e0", 0, 1234, FORM_LARGE);
    READS("12|012|$12|12 €|12SEK", 0, 12, FORM_SMALL);
    READS("0|-0|(0)|$ -| $-   |- €", 0, 0, FORM_SMALL);
    READS("1,23,456.00|₹1,23,456.0", 0, 123456, FORM_POINT);
    READS("1,234,567|12,34,567", 0, 1234567, FORM_POINT);
    READS("1.234.567", 0, 1234567, FORM_COMMA);
    READS("0,125|,125|€0,125", 0, 0.125, FORM_COMMA);
    READS("0.125|.125|$.125", 0, 0.125, FORM_POINT);
    READS("|NA|n/a|#N/A|NULL|None|nan|\\N|-", 0, 0, FORM_MISSING);

    READS("1,125|1,125 €|TND 1,125|R$ 1,125", 0, 1125, FORM_EITHER);
    READS("$1.125|€ 1.125|KWD 1.125", 0, 1.125, FORM_EITHER);
    READS("1.125|+1.125", 0, 1.125, FORM_THREE_PLACES);
    READS("12.500", 0, 12.5, FORM_THREE_PLACES | FORM_ZERO_ENDED);
    READS("1.125|1.125 €", '.', 1.125, FORM_POINT);
    READS("1,125|$1,125", ',', 1.125, FORM_COMMA);
    READS("1.125", ',', 1125, FORM_COMMA);
    READS("192.168.100.200", ',', 192168100200, FORM_COMMA);
    REFUSES("12,5|1.234,50", '.', "with a decimal point");
    REFUSES("12.5|$1,234.50", ',', "with a decimal comma");

    REFUSES("-5|(5.00)|$(5.00)|($5.00)|(5,00) €|-$5|$-5|5-|5,00 €-|−5|-1,234", 0, "is negative");
    REFUSES("inf|-Infinity", 0, "is infinite");
    REFUSES("1e999|1,5e999", 0, "out of the range");
    REFUSES("2026-01-02|1.2.2026|01.02.03|1/2|12:30|10.0.0.1|192.168.100.200|1.2.3|v1.2|5kg|12 "
            "ab|12 JAN|"
            "5 usd|5%|1,2,3|12,34,56|1,2345.6|1234,567.8|0,123,456|1,234 567.8|1.23.456|123,45,678|"
            "1.234.5|1  234|1 23|1,234.5e3|5,|$|$$5|$5€|(5|--5|-(5)|5+|0x10|1_000",
            0, "is not a number");
}
