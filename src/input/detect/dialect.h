/* Works out from a CSV file's first rows how it was written, and where its header is. */
#ifndef DEAL_INPUT_DETECT_DIALECT_H
#define DEAL_INPUT_DETECT_DIALECT_H

#include "base/span.h"
#include "input/format.h"

struct dialect {
    uint8_t delimiter;
    size_t preamble; /* The size of Excel's "sep=" line, or 0 if there is none. */
    /* How many rows after the preamble belong to the header, including titles. Blank rows do not
     * count. */
    uint64_t header_rows;
    enum { DIALECT_PLAIN, DIALECT_NOTICE, DIALECT_REFUSED } verdict;
    uint64_t line;     /* The line that a notice or refusal is about, counting from 1. */
    char message[640]; /* The text of the notice or refusal, to follow "FILE: line N: ". */
};

/* Whether more input follows the text that has been supplied. */
enum supply {
    SUPPLY_MORE,
    SUPPLY_PAUSED, /* More may come, but somebody is waiting for the records so far. */
    SUPPLY_ENDED,
};

/* Fills `*dialect` from `text`, which is the start of a file after any byte order mark. Returns
 * false if it needs more text. That never happens at the end of the input or past a fixed
 * look-ahead, and happens in a pause only if the text lacks a header and a row. Except in a pause,
 * the answer does not depend on how much text was supplied. */
bool dialect_detect(struct span text, enum supply supply, uint8_t terminator,
                    const struct format *format, struct dialect *dialect);

#endif
