/* Values by name, in lines of JSON or logfmt. Each line is judged by itself:
 *
 *   - One that starts with { is a JSON object and nothing more.
 *   - Any other is searched for name=value, and then as JSON from its first object on.
 *
 * A line that is cut short has no properties. Lines come without their line ends, and need
 * a buffer's slack. */
#ifndef DEAL_FIELD_PROPERTY_H
#define DEAL_FIELD_PROPERTY_H

#include "data/buffer.h"

/* Returns the unescaped value of a property, or SPAN_NONE if it is missing or null. The result
 * points into `line` or `scratch`. `scratch` is overwritten in either case. */
struct span property_find(struct span line, struct span name, struct buffer *scratch);

/* Appends the names of the line's first few properties for a message, in the form 'a', 'b.c'.
 * Appends nothing if the line has none. */
void property_list(struct span line, struct buffer *into);

#endif
