/* Works out from a CSV file's first rows how it was written. */
#ifndef DEAL_INPUT_DETECT_DIALECT_H
#define DEAL_INPUT_DETECT_DIALECT_H

#include "input/format.h"
#include "input/frame/window.h"

struct dialect {
    uint8_t delimiter;
    size_t preamble; /* the size of Excel's "sep=" line, or 0 */
};

/* Consumes nothing. Ends the run if the row taken for the header looks like a title. On a live
 * stream it waits for the header and one row, and judges by whatever else has come. */
struct dialect dialect_detect(struct window *window, const struct format *format);

#endif
