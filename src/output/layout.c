#include "output/layout.h"

#include "base/decimal.h"

static size_t print_number(uint8_t *into, uint64_t number)
{
    /* Numbers are printed from 1, so the highest is 2^64, which does not fit in a uint64_t. */
    if (number < UINT64_MAX)
        return decimal_print(into, number + 1);
    memcpy(into, count_text((struct count){true, number}).text, DECIMAL_DIGITS_MAX);
    return DECIMAL_DIGITS_MAX;
}

static size_t print_integer(uint8_t *into, const struct range *range, uint64_t number)
{
    if (!range->negative)
        return decimal_print(into, range->magnitude + number);
    if (number >= range->magnitude)
        return decimal_print(into, number - range->magnitude);
    *into = '-';
    return 1 + decimal_print(into + 1, range->magnitude - number);
}

size_t layout_prefix(const struct layout *layout, uint64_t number, uint8_t *into)
{
    size_t size = 0;
    if (layout->numbered) {
        size = print_number(into, number);
        /* If the separator is a digit that occurs in the number, put the number in quotes. */
        if (UNLIKELY(byte_is_digit(layout->separator)) && memchr(into, layout->separator, size)) {
            memmove(into + 1, into, size);
            into[0] = into[size + 1] = '"';
            size += 2;
        }
        into[size++] = layout->separator;
    }
    if (layout->range) {
        size += print_integer(into + size, layout->range, number);
        into[size++] = layout->terminator;
    }
    return size;
}
