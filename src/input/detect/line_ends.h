/* Tells a CR that ends a record from one that redraws a terminal's line. */
#ifndef DEAL_INPUT_DETECT_LINE_ENDS_H
#define DEAL_INPUT_DETECT_LINE_ENDS_H

#include "base/span.h"

/* Whether a line, with or without its LF, is likely to be several records that end in CR. */
bool line_has_cr_records(struct span line);

#endif
