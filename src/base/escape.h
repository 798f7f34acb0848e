/* Makes any bytes safe to show on a terminal. */
#ifndef DEAL_BASE_ESCAPE_H
#define DEAL_BASE_ESCAPE_H

#include "base/span.h"

/* Escapes as much of `*text` as fits in the `room` bytes at `into`, advances `*text` past that
 * part, and returns the number of bytes written. The result is not NUL-terminated. Printable UTF-8
 * is copied; control characters and malformed bytes become \t, \n, \r or \xHH. */
size_t escape(struct span *text, char *into, size_t room);

/* Returns the size of the character that starts a text, or 0 if that is not valid UTF-8. The text
 * must not be empty. */
size_t escape_character_size(struct span text);

/* The start of some input, escaped, as a C string for a message. It ends in "..." if it was cut
 * short. */
struct excerpt {
    char text[200];
};

struct excerpt excerpt(struct span bytes);

#endif
