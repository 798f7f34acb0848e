/* Recognises JSON that does not have one record on each line, and so cannot be sampled by line. */
#ifndef DEAL_INPUT_DETECT_JSON_SHAPE_H
#define DEAL_INPUT_DETECT_JSON_SHAPE_H

#include "base/span.h"

enum json_shape {
    JSON_UNDECIDED, /* More of the text is needed. */
    JSON_HARMLESS,  /* It is JSON Lines, or not JSON at all. */
    JSON_ARRAY,     /* It is one array, on one line or many. */
    JSON_INDENTED,  /* Its first object runs over several lines. */
};

/* Judges the start of an input. Never undecided if the input has `ended` there, or past 1 MiB. */
enum json_shape json_shape_of(struct span start, bool ended);

#endif
