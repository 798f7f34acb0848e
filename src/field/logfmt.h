/* Finds name=value pairs outside double quotes. A quote just after a letter or digit is ignored,
 * since 5" and it"s have no partner.
 *
 * A name starts the line or follows a blank. If it is found in no such place, it may follow an
 * opening bracket or a separator (a comma, semicolon or bar), as in [id=1] and a=1,id=2.
 *
 * A value in quotes runs to the closing quote, and a backslash there escapes the next byte. Any
 * other value ends at a blank, at a bracket that closes one opened before the pair, or at a
 * separator that comes before a blank, the end of the line or another name=. So list=a,b is whole.
 *
 * Lines need a buffer's slack. */
#ifndef DEAL_FIELD_LOGFMT_H
#define DEAL_FIELD_LOGFMT_H

#include "base/span.h"

/* The first value of `name` as it is written, with any quotes. SPAN_NONE if there is none, or if
 * the line ends within any quoted value. */
struct span logfmt_find(struct span line, struct span name);

/* Removes the next pair, and any text before it, from `*rest`, and gives the pair's name. Returns
 * false if no pair is left. */
bool logfmt_next(struct span *rest, struct span *name);

/* Returns true if `text` starts with a plain name and an equals sign. */
bool logfmt_starts_with_pair(struct span text);

#endif
