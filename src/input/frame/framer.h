/* Finds where records end, in lines or CSV that arrive a piece at a time. It does no I/O. */
#ifndef DEAL_INPUT_FRAME_FRAMER_H
#define DEAL_INPUT_FRAME_FRAMER_H

#include "scan/kernel.h"

struct framer {
    const struct kernel *kernel;
    bool csv;
    uint64_t lines_each; /* in a record, if not `csv` */
    uint64_t phase;      /* lines of the open record so far */
    uint64_t quote_line; /* inside a quoted field, the lines before the one on which it opened */
    /* Plain lines use `terminator`, `open`, `closed` and `lines` of this too. */
    struct csv_state state;
};

struct framer framer_for_lines(uint8_t terminator, uint64_t lines_each);
struct framer framer_for_csv(uint8_t terminator, uint8_t delimiter);

/* Passes up to `*wanted` records, as a kernel does and with the same need for slack. If just one
 * was wanted and it ended, `state.closed` is its size, some of which may lie in earlier pieces. */
size_t framer_pass(struct framer *framer, struct span piece, uint64_t *wanted);

/* Cuts up to `most` whole records from a piece that starts at one. Returns how many, and sets
 * `*used` to the bytes scanned, which may run on into an open record. */
size_t framer_cut(struct framer *framer, struct span piece, struct span *records, size_t most,
                  size_t *used);

/* The lines up to the end of the `wanted`th record of plain lines, or 2^62 if that is less. */
uint64_t framer_lines_for(const struct framer *framer, uint64_t wanted);

/* Accounts for plain lines that were counted elsewhere. Returns the records that they complete. */
uint64_t framer_add_lines(struct framer *framer, uint64_t lines);

#endif
