/* Reads a field's value as a weight. */
#ifndef DEAL_FIELD_WEIGHT_H
#define DEAL_FIELD_WEIGHT_H

#include "base/span.h"

/* Whether the value is empty, NA or N/A. */
bool weight_is_missing(struct span value);

/* Gives a finite weight of 0 or more and returns NULL, or returns what is wrong with the value,
 * which needs a buffer's slack. */
const char *weight_read(struct span value, double *weight);

#endif
