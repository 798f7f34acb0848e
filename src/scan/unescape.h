/* Decodes the backslash escapes of JSON, which logfmt shares. A backslash that starts no valid
 * escape is kept as it is. Half of a surrogate pair is encoded as if it were a character. */
#ifndef DEAL_SCAN_UNESCAPE_H
#define DEAL_SCAN_UNESCAPE_H

#include "data/buffer.h"

/* Appends `text`, with its escapes as UTF-8. */
void unescape(struct span text, struct buffer *into);

/* Whether `text` equals `name` once its escapes are decoded. */
bool unescape_equals(struct span text, struct span name);

#endif
