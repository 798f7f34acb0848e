/* Joins the blocks of one input, in order. The records that cross from one to the next are put
 * together here, which also checks each block's guess of where its own records start. */
#ifndef DEAL_INPUT_SEAM_H
#define DEAL_INPUT_SEAM_H

#include "input/frame.h"
#include "input/source.h"
#include "os/fail.h"

/* A zeroed one is ready for seam_start(). */
struct seam {
    const struct source *source;
    struct buffer text;
    struct framer framer;
    struct block block; /* of `text`: the records that the last call completed */
    bool begun; /* the run's first block is taken in whole, so its first records come together */
    struct span beyond; /* the rest of the block that was joined, if its own records stand */
    uint64_t lines;     /* in the input, through that block */

    /* The start of a long record that nobody wants is not kept. */
    uint64_t dropped;
    uint64_t first_line, quote_line; /* on which it began, and its last quoted field did */
    size_t drop_at;
};

void seam_start(struct seam *seam, const struct source *source);
void seam_free(struct seam *seam, const struct annotator *annotator);

/* Adds the next block. Returns true if its own records follow those of `seam->block`, and false if
 * all of it had to be taken in. `wanted` says whether the bytes of the open record matter. */
bool seam_join(struct seam *seam, struct block *block, bool wanted);

/* Goes on from the tail of a block that seam_join() returned true for. */
void seam_carry(struct seam *seam, const struct block *block);

/* Goes on from inside a record that is not wanted, after that many lines of the input. */
void seam_resume(struct seam *seam, uint64_t lines, uint64_t phase);

/* Whether a record lacks nothing but a line to match the pattern after it. */
bool seam_has_whole_lines(const struct seam *seam);

/* Completes the last records, supplying a missing terminator. */
void seam_end(struct seam *seam);

/* Ends the run if that has left a record incomplete. */
void seam_check_end(struct seam *seam);

/* Where a byte of `seam->block`, or of the block last joined, lies. */
struct place seam_place(const struct seam *seam, const struct block *block, const uint8_t *at);

#endif
