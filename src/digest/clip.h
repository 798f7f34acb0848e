/* Makes a line of an example safe to print, and short enough to fit.
 *
 * Room goes to what tells the row apart. Its level, its status, its words of trouble and its rarest
 * words stay, with the text round them. IDs, and words that most rows share, go first. */
#ifndef DEAL_DIGEST_CLIP_H
#define DEAL_DIGEST_CLIP_H

#include "digest/rows.h"

struct extent {
    size_t bytes, columns;
};

/* Returns the extent of valid UTF-8 on a terminal. */
struct extent clip_measure(struct span text);

/* Appends a line as valid UTF-8 without control characters. The level and the message of JSON or
 * logfmt come first. `field` is the key that holds the message, or NULL for the usual ones. */
void clip_prepare(struct span line, const char *field, struct buffer *into);

/* Appends as much of a prepared text as fits, with "..." for each part that is left out. */
void clip(struct span text, const struct rows *rows, const struct digest_row *row,
          struct extent limit, struct buffer *into);

#endif
