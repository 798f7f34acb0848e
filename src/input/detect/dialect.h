/* Works out from a CSV file's first rows how it was written, and where its header is. */
#ifndef DEAL_INPUT_DETECT_DIALECT_H
#define DEAL_INPUT_DETECT_DIALECT_H

#include "base/span.h"
#include "input/format.h"

struct dialect {
    uint8_t delimiter;
    size_t preamble;      /* the size of Excel's "sep=" line, or 0 */
    uint64_t header_rows; /* rows after it that are not blank, and not records: titles included */
    enum { DIALECT_PLAIN, DIALECT_NOTICE, DIALECT_REFUSED } verdict;
    uint64_t line;     /* what a notice or refusal is about, from 1, */
    char message[640]; /* and its words, to follow "FILE: line N: " */
};

/* What comes after some text. */
enum supply {
    SUPPLY_MORE,
    SUPPLY_PAUSED, /* perhaps more, but somebody is waiting for the records so far */
    SUPPLY_ENDED,
};

/* Judges `text`, the start of a file after any byte order mark. Returns false if it needs more:
 * never at the end or past a fixed look-ahead, and in a pause only if it lacks a header and a row.
 * Except in a pause, the answer does not depend on how much was supplied. */
bool dialect_detect(struct span text, enum supply supply, uint8_t terminator,
                    const struct format *format, struct dialect *dialect);

#endif
