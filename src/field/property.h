/* Values by name, in lines of JSON or logfmt. Each line is judged by itself:
 *
 *   - One that starts with { is a JSON object and nothing more.
 *   - Any other is searched for name=value, and then as JSON from its first object on.
 *
 * A line that is cut short has no keys. Lines come without their ends, and need
 * a buffer's slack. */
#ifndef DEAL_FIELD_PROPERTY_H
#define DEAL_FIELD_PROPERTY_H

#include "data/buffer.h"

/* The value, unescaped, or SPAN_NONE if it is lacking or null. It lies in `line` or is the contents
 * of `scratch`, which is overwritten either way. */
struct span property_find(struct span line, struct span name, struct buffer *scratch);

/* Appends the line's first few keys for a message, as 'a', 'b.c', or nothing if it has none. */
void property_list(struct span line, struct buffer *into);

#endif
