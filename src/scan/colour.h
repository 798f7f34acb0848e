/* Removes the codes that colour text on a terminal. A code is ESC and [, then any digits,
 * semicolons and colons, and then a letter. These are the control sequences of ECMA-48 that loggers
 * write. */
#ifndef DEAL_SCAN_COLOUR_H
#define DEAL_SCAN_COLOUR_H

#include "data/buffer.h"

enum { COLOUR_ESCAPE = 0x1b };

/* Appends `text` to `into`, without its colour codes. */
void colour_strip(struct span text, struct buffer *into);

#endif
