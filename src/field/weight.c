#include "field/weight.h"

#include "base/decimal.h"

bool weight_is_missing(struct span value)
{
    return value.size == 0 || span_alike(value, SPAN("NA")) || span_alike(value, SPAN("N/A"));
}

const char *weight_read(struct span value, double *weight)
{
    if (decimal_read_short(value, weight))
        return NULL;

    struct decimal number;
    const size_t used = decimal_scan(value, &number);
    if (used > 0 && used == value.size) {
        if (number.negative && number.digits != 0)
            return "is negative";
        return decimal_approximate(&number, weight) ? NULL : "is out of the range of a double";
    }
    /* 1,250 is a thousand times larger in one country than in the next. */
    if (used > 0 && value.data[used] == ',')
        return "has a comma; write it with a decimal point and no thousands separator";
    const struct span word = span_from(value, value.size > 0 && value.data[0] == '-' ? 1 : 0);
    if (span_alike(word, SPAN("inf")) || span_alike(word, SPAN("infinity")))
        return "is infinite";
    return "is not a number";
}
