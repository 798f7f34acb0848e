/* Recognises JSON that does not have one record on each line, and so cannot be sampled by line. */
#ifndef DEAL_INPUT_DETECT_JSON_SHAPE_H
#define DEAL_INPUT_DETECT_JSON_SHAPE_H

#include "base/span.h"

enum json_shape {
    JSON_UNDECIDED, /* More of the text is needed. */
    JSON_HARMLESS,  /* It is JSON Lines, or not JSON at all. */
    JSON_ARRAY,     /* It is one array, on one line or many. */
    JSON_INDENTED,  /* Its first object runs over several lines. */
    JSON_JOINED,    /* Its first object is followed by another on the same line. */
};

/* Classifies an input by its `start`. The result is never JSON_UNDECIDED if `ended` says that no
 * more follows, or if `start` has 1 MiB or more. */
enum json_shape json_shape_of(struct span start, bool ended);

#endif
