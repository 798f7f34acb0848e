/* Chooses the expression that a warning advises for --start. */
#ifndef DEAL_LOG_START_ADVICE_H
#define DEAL_LOG_START_ADVICE_H

#include "base/span.h"

/* Returns the one of `start_patterns` that best fits some lines of a log, which end in
 * `terminator`. */
const char *start_advice(struct span text, uint8_t terminator);

#endif
