/* Recognises UTF-16 and UTF-32, in any script, where there is no byte order mark. */
#ifndef DEAL_INPUT_DETECT_WIDE_H
#define DEAL_INPUT_DETECT_WIDE_H

#include "base/span.h"

/* Returns one of TRAITS_WIDE, or 0. Read as bytes, `text` has that many different `controls`. */
uint32_t wide_guess(struct span text, uint32_t controls);

#endif
