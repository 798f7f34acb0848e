/* Recognises JSON that does not have one record on each line, and so cannot be sampled by line. */
#ifndef DEAL_INPUT_DETECT_JSON_LAYOUT_H
#define DEAL_INPUT_DETECT_JSON_LAYOUT_H

#include "base/span.h"

enum json_layout {
    JSON_UNDECIDED, /* More of the text is needed. */
    JSON_HARMLESS,  /* It is JSON Lines, or not JSON at all. */
    JSON_ARRAY,     /* It is one array, on one line or many. */
    JSON_INDENTED,  /* Its first object runs over several lines. */
};

/* Judges the start of an input. Never undecided if the input has `ended` there, or past 1 MiB. */
enum json_layout json_layout_of(struct span start, bool ended);

#endif
