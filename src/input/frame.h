/* Finds where the records of a block end. It does no I/O and cannot fail. */
#ifndef DEAL_INPUT_FRAME_H
#define DEAL_INPUT_FRAME_H

#include "input/block.h"
#include "scan/kernel.h"

/* How far the framing of a text has got. */
struct framer {
    size_t scanned;
    size_t line_start; /* of the line that is open, with a pattern */
    bool matched;      /* the pattern has, at some time */
    uint64_t phase;    /* lines of the open record, where records have a fixed number */
    struct csv_state csv;
};

/* For a text that starts where a record does. */
struct framer framer_new(const struct framing *framing);

/* Cuts the records that end in the bytes not yet scanned. The open one starts at offset 0. */
void frame_more(struct block *block, struct framer *framer, uint32_t worker);

/* Ends the open record at the end of the text, as one more of those just cut. */
void frame_close(struct block *block);

/* Frames a block without knowing what came before it, so record 0 is left out of those to sample.
 * Lines are only tallied unless `cut` is set. The others are right if record 0 does end there,
 * which in CSV is a guess; with several lines to a record, frame_align() must follow. */
void frame_alone(struct block *block, bool cut, uint32_t worker);

/* Numbers the records of a tallied block, given the lines that record 0 already had. */
void frame_align(struct block *block, uint64_t phase);

/* The offset past record 0, of a block that has one. */
size_t frame_head(const struct block *block);

/* Leaves out of a cut block the records, from `first` on, for which `unwanted` returns true. */
void frame_leave_out(struct block *block, bool (*unwanted)(const void *context, struct span record),
                     const void *context);

/* Cuts a block that was only tallied. */
void frame_cut(struct block *block);

#endif
