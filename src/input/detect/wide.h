/* Recognises UTF-16 and UTF-32, in any script, where there is no byte order mark. */
#ifndef DEAL_INPUT_DETECT_WIDE_H
#define DEAL_INPUT_DETECT_WIDE_H

#include "base/span.h"

/* Returns the one of TRAITS_WIDE that `text` seems to be in, or 0. `controls` is the number of
 * different unusual control characters in `text` when it is read as bytes. */
uint32_t wide_guess(struct span text, uint32_t controls);

#endif
