#include "field/weight.h"

#include "field/money.h"

static bool is_missing(struct span value)
{
    static const char *const words[] = {"",     "NA",  "N/A", "#N/A", "NULL",
                                        "None", "NaN", "\\N", "-",    "."};
    for (size_t i = 0; i < LENGTH(words); i++)
        if (span_alike(value, span_of(words[i])))
            return true;
    return false;
}

static bool is_infinite(struct span value)
{
    const struct span word = span_from(value, span_starts(value, SPAN("-")) ? 1 : 0);
    return span_alike(word, SPAN("inf")) || span_alike(word, SPAN("infinity"));
}

uint8_t weight_three_places(struct span value)
{
    if (value.size < 5 || value.size > 7 || value.data[0] == '0')
        return FORM_POINT;
    return FORM_THREE_PLACES | (value.data[value.size - 1] == '0' ? FORM_ZERO_ENDED : 0);
}

static uint8_t form_without_marks(double weight)
{
    return weight < 1000 && weight == (int32_t)weight ? FORM_SMALL : FORM_LARGE;
}

/* Gives the absolute value, and notes in `*negative` whether the number was below 0. */
static const char *approximate(struct decimal number, double *weight, bool *negative)
{
    *negative = number.negative && number.digits != 0;
    number.negative = false;
    return decimal_approximate(&number, weight) ? NULL : "is out of the range of a double";
}

static const char *read_money(const struct money *money, uint8_t mark, double *weight,
                              uint8_t *form, bool *negative)
{
    struct decimal by_point;
    struct decimal by_comma;
    const bool point = money_number(money, '.', &by_point);
    const bool comma = money_number(money, ',', &by_comma);
    if (!point && !comma)
        return "is not a number";
    if (mark == '.' && !point)
        return "is not a number with a decimal point";
    if (mark == ',' && !comma)
        return "is not a number with a decimal comma";
    if (!mark && money_is_address(money))
        return "is not a number, but an address; if its points mark thousands, use --decimal=,";

    if (!mark && point != comma)
        mark = point ? '.' : ',';
    if (!mark)
        mark = money_customary_mark(money);
    const char *const problem = approximate(mark == ',' ? by_comma : by_point, weight, negative);
    if (problem)
        return problem;
    if (point && comma && by_point.exponent == by_comma.exponent)
        *form = form_without_marks(*weight);
    else
        *form = mark == '.' ? FORM_POINT : mark == ',' ? FORM_COMMA : FORM_EITHER;
    return NULL;
}

static const char *read_signed(struct span value, uint8_t mark, double *weight, uint8_t *form,
                               bool *negative)
{
    const bool has_sign = span_starts(value, SPAN("+")) || span_starts(value, SPAN("-"));
    if (mark != ',' && has_sign && weight_read_short(span_from(value, 1), mark, weight, form)) {
        *negative = *value.data == '-' && *weight > 0;
        return NULL;
    }
    *weight = 0;
    struct decimal number;
    const size_t used = decimal_scan(value, &number);
    const bool has_point = used > 0 && memchr(value.data, '.', used);
    if (used > 0 && used == value.size && !(has_point && mark == ',')) {
        const char *const problem = approximate(number, weight, negative);
        if (!problem)
            *form = has_point ? FORM_POINT : form_without_marks(*weight);
        return problem;
    }
    struct money money;
    if (money_parse(value, &money))
        return read_money(&money, mark, weight, form, negative);
    if (!is_missing(span_trim(value)))
        return is_infinite(value) ? "is infinite" : "is not a number";
    *form = FORM_MISSING;
    return NULL;
}

const char *weight_read_long(struct span value, struct weight_rule rule, double *weight,
                             uint8_t *form)
{
    bool negative = false;
    const char *const problem = read_signed(value, rule.mark, weight, form, &negative);
    if (!negative || rule.negative == NEGATIVE_ABS)
        return problem;
    /* A value that counts as 0 needs no decimal mark, so one with two readings is no matter. */
    *weight = 0;
    *form = *form == FORM_EITHER ? FORM_LARGE : *form;
    return rule.negative == NEGATIVE_SKIP
               ? NULL
               : "is negative; --negative=abs counts it by its size, and --negative=skip as 0";
}
