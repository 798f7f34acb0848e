/* Reads a field's value as a weight. */
#ifndef DEAL_FIELD_WEIGHT_H
#define DEAL_FIELD_WEIGHT_H

#include "base/bits.h"
#include "base/decimal.h"

/* What a value shows about its column's decimal mark. Each form is a bit, so the forms of a whole
 * column can be ORed together. */
enum weight_form {
    FORM_SMALL = 1,         /* Shows no mark, and is a whole number below 1000. */
    FORM_LARGE = 2,         /* Shows no mark, and is any other number. */
    FORM_POINT = 4,         /* The mark is a point: 1.5, 1,234,567, $1,234. */
    FORM_COMMA = 8,         /* The mark is a comma. */
    FORM_EITHER = 16,       /* The value has two readings: 1,234 or $1.234. */
    FORM_THREE_PLACES = 32, /* A bare 1.234, which is read as about 1 but may mean 1234. */
    FORM_ZERO_ENDED = 64,   /* Added to FORM_THREE_PLACES for a final 0, as in 12.500. */
    FORM_MISSING = 128      /* Empty, NA, NULL or the like, which weighs 0. */
};

/* What a negative amount counts as, by --negative. */
enum negative { NEGATIVE_REFUSED, NEGATIVE_ABS, NEGATIVE_SKIP };

/* How to read the amounts of a column. */
struct weight_rule {
    /* The decimal mark, '.' or ',', or 0 if unknown. Given one, no value has two readings or
     * FORM_THREE_PLACES, and one that needs the other mark is wrong. Given 0, a value with two
     * readings is read with a decimal point. */
    uint8_t mark;
    enum negative negative;
};

/* Returns the form of a value that has a point before its last three digits. */
uint8_t weight_three_places(struct span value);

/* The commonest case of weight_read(): up to eight digits and a decimal point. */
static ALWAYS_INLINE bool weight_read_short(struct span value, uint8_t mark, double *weight,
                                            uint8_t *form)
{
    if (!decimal_read_short(value, weight))
        return false;
    /* Find the point: every digit has bit 0x10, and a point does not. The shift puts the value's
     * last byte at the top of the word, so a point before three digits lands in byte 4. */
    const uint64_t point = (~bits_load64(value.data) & 0x1010101010101010U)
                           << (64 - 8 * value.size);
    if (point == 0)
        *form = *weight < 1000 ? FORM_SMALL : FORM_LARGE;
    else
        *form = point == UINT64_C(0x10) << 32 && !mark ? weight_three_places(value) : FORM_POINT;
    return true;
}

/* Handles every case of weight_read() that weight_read_short() does not. */
const char *weight_read_long(struct span value, struct weight_rule rule, double *weight,
                             uint8_t *form);

/* Sets a finite `*weight` of 0 or more and its `*form`, and returns NULL. On failure, returns what
 * is wrong with the value. `value` needs a buffer's slack. */
static ALWAYS_INLINE const char *weight_read(struct span value, struct weight_rule rule,
                                             double *weight, uint8_t *form)
{
    if (rule.mark != ',' && weight_read_short(value, rule.mark, weight, form))
        return NULL;
    return weight_read_long(value, rule, weight, form);
}

#endif
