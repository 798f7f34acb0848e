/* Framing is finding where the records of a block end. It does no I/O and cannot fail. */
#ifndef DEAL_INPUT_FRAME_H
#define DEAL_INPUT_FRAME_H

#include "input/block.h"
#include "scan/kernel.h"

/* How far the framing of a text has got. More text may be appended, and framing go on. */
struct framer {
    size_t scanned;  /* How many bytes have been looked at. */
    uint32_t worker; /* The thread that is framing. Each has its own state for matching patterns. */

    /* For a format that is tallied: how many lines the open record has so far. */
    uint64_t phase;

    /* For a format that judges each line. */
    size_t line_start; /* The offset of the line that has not yet ended. */
    bool mid_line;     /* That line may have begun before the text did. */
    bool saw_start;    /* Some line has been seen to start a record. */

    struct csv_state csv; /* For a table. */
};

/* Returns a framer for a text that starts where a record does. */
struct framer framer_new(const struct framing *framing);

/* Cuts the records that end in the bytes not yet scanned. The open record starts at offset 0. */
void frame_more(struct block *block, struct framer *framer);

/* Ends the open record at the end of the text, and adds it to the records just cut. */
void frame_close(struct block *block);

/* Frames a block without knowing what came before it, and leaves record 0 out of those to sample.
 * The other records are right if record 0 really ends where it seems to, which the seam checks.
 * Unless `cut` is set, the block is only tallied if its format allows that. Where a record has
 * several lines, frame_align() must follow. */
void frame_alone(struct block *block, bool cut, uint32_t worker);

/* Counts the records of a tallied block. `phase` is how many lines record 0 had before it. */
void frame_align(struct block *block, uint64_t phase);

/* Returns the offset after record 0. Some record must end in the block. */
size_t frame_head(const struct block *block);

/* Leaves out of a cut block the records, from `first` on, for which `unwanted` returns true. It may
 * be called only once after each cutting. */
void frame_leave_out(struct block *block, bool (*unwanted)(const void *context, struct span record),
                     const void *context);

/* Makes a record `text` and then `ending`, which both lie in it and together are shorter. The
 * record ends where it did. frame_leave_out() must have been called on the block. */
void frame_shorten(struct block *block, size_t index, struct span text, struct span ending);

/* Cuts a block, if it was only tallied. */
void frame_cut(struct block *block);

/* A format's `cut` function for single lines. Formats with several lines to a record start
 * from it. */
size_t frame_cut_lines(struct block *block, struct framer *framer, struct span text,
                       uint32_t *ends);

/* A format's `count` function for records of a fixed number of lines. */
struct census frame_count_lines(const struct framing *framing, struct framer *framer,
                                struct span text);

#endif
