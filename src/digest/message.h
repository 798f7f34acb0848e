/* Finds the message in a line of an example. Lines need a buffer's slack. `field` is the key that
 * holds the message, or NULL for the usual ones. */
#ifndef DEAL_DIGEST_MESSAGE_H
#define DEAL_DIGEST_MESSAGE_H

#include "log/words.h"

/* Appends the line without its colour codes, or the frames of any trace within it. In JSON and
 * logfmt, the level and the message come first, and the other properties after them. */
void message_arrange(struct span line, const char *field, struct buffer *into);

/* Appends the message, with <*> for whatever is not among the words of its kind. The time and the
 * level before it are left out. */
void message_template(struct span line, const char *field, const struct words *words,
                      struct buffer *into);

#endif
