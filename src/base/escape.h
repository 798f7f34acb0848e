/* Makes any bytes safe to show on a terminal. */
#ifndef DEAL_BASE_ESCAPE_H
#define DEAL_BASE_ESCAPE_H

#include "base/span.h"

/* Moves as much of `*text` as fits to `into`, and returns the size written. Printable UTF-8 is
 * copied; controls and malformed bytes become \t, \n, \r or \xHH. */
size_t escape(struct span *text, char *into, size_t room);

/* The start of some input bytes as a C string, for a message. */
struct excerpt {
    char text[200];
};

struct excerpt excerpt(struct span bytes);

#endif
