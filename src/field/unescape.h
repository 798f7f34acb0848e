/* The backslash escapes of JSON, which logfmt shares. A backslash that starts none is itself, and
 * half a surrogate pair is encoded as if it were a character. */
#ifndef DEAL_FIELD_UNESCAPE_H
#define DEAL_FIELD_UNESCAPE_H

#include "data/buffer.h"

/* Appends `text`, with its escapes as UTF-8. */
void unescape(struct span text, struct buffer *into);

/* Whether that would be `name`. */
bool unescape_equals(struct span text, struct span name);

#endif
