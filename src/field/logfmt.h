/* Pairs of name=value, at the start of a line or after a blank, and outside double quotes. A value
 * runs to the next blank, or is in quotes, where a backslash escapes the next byte. A quote just
 * after a letter or digit opens nothing, since 5" and it"s have no partner.
 *
 * Lines need a buffer's slack. */
#ifndef DEAL_FIELD_LOGFMT_H
#define DEAL_FIELD_LOGFMT_H

#include "base/span.h"

/* The first value of `name` as it is written, with any quotes. SPAN_NONE if there is none, or if
 * the line ends within any quoted value. */
struct span logfmt_find(struct span line, struct span name);

/* Removes all up to the end of the next pair from `*rest`, and gives its name. Returns false if
 * there is none. */
bool logfmt_next(struct span *rest, struct span *name);

#endif
