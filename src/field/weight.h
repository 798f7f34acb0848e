/* Reads a field's value as a weight. */
#ifndef DEAL_FIELD_WEIGHT_H
#define DEAL_FIELD_WEIGHT_H

#include "base/span.h"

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

/* Gives a finite weight of 0 or more and its form, and returns NULL; or returns what is wrong with
 * the value, which needs a buffer's slack.
 *
 * `mark` is the decimal mark, '.' or ',', or 0 if unknown. Given one, no value has two readings or
 * FORM_THREE_PLACES, and one that needs the other mark is wrong. Given 0, a value with two
 * readings is read with a decimal point. */
const char *weight_read(struct span value, uint8_t mark, double *weight, uint8_t *form);

#endif
