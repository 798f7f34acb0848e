/* Reads a field's value as a weight. */
#ifndef DEAL_FIELD_WEIGHT_H
#define DEAL_FIELD_WEIGHT_H

#include "base/bits.h"
#include "base/decimal.h"

/* What a value tells of its column's decimal mark. Each is a bit, so a column's can be gathered. */
enum weight_form {
    FORM_SMALL = 1,         /* nothing; it is whole, below 1000 and has no marks */
    FORM_LARGE = 2,         /* nothing, and it is any other number */
    FORM_POINT = 4,         /* the mark is a point: 1.5, 1,234,567, $1,234 */
    FORM_COMMA = 8,         /* the mark is a comma */
    FORM_EITHER = 16,       /* it has two readings: 1,234 and $1.234 */
    FORM_THREE_PLACES = 32, /* a bare 1.234, which is about 1, but may be meant as thousands */
    FORM_ZERO_ENDED = 64,   /* set with the last for 12.500, which is more likely meant so */
    FORM_MISSING = 128      /* empty, NA, NULL and the like, which weigh 0 */
};

/* The form of digits with a point before the last three. */
uint8_t weight_three_places(struct span value);

/* The commonest case of weight_read(): up to eight digits and a decimal point. */
static ALWAYS_INLINE bool weight_read_short(struct span value, uint8_t mark, double *weight,
                                            uint8_t *form)
{
    if (!decimal_read_short(value, weight))
        return false;
    /* With the last byte on top. Every digit has this bit, and a point does not. */
    const uint64_t point = (~bits_load64(value.data) & 0x1010101010101010U)
                           << (64 - 8 * value.size);
    if (point == 0)
        *form = *weight < 1000 ? FORM_SMALL : FORM_LARGE;
    else
        *form = point == UINT64_C(0x10) << 32 && !mark ? weight_three_places(value) : FORM_POINT;
    return true;
}

/* All its other cases. */
const char *weight_read_long(struct span value, uint8_t mark, double *weight, uint8_t *form);

/* Gives a finite weight of 0 or more and its form, and returns NULL; or returns what is wrong with
 * the value, which needs a buffer's slack.
 *
 * `mark` is the decimal mark, '.' or ',', or 0 if unknown. Given one, no value has two readings or
 * FORM_THREE_PLACES, and one that needs the other mark is wrong. Given 0, a value with two
 * readings is read with a decimal point. */
static ALWAYS_INLINE const char *weight_read(struct span value, uint8_t mark, double *weight,
                                             uint8_t *form)
{
    if (mark != ',' && weight_read_short(value, mark, weight, form))
        return NULL;
    return weight_read_long(value, mark, weight, form);
}

#endif
