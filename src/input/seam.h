/* The seam joins the blocks of one input, in order.
 *
 * A record that crosses from one block into the next is put together here, in a block of the seam's
 * own. Each block was framed without knowing what came before it, so the seam also checks that its
 * first record ends where it seemed to. If not, the seam takes in the whole block and frames it
 * again. */
#ifndef DEAL_INPUT_SEAM_H
#define DEAL_INPUT_SEAM_H

#include "input/frame.h"
#include "input/source.h"
#include "os/fail.h"

#define TOO_LONG "a record is longer than the limit of 1 GiB"

/* A line that is longer than this may be many lines that end in CR, so it is always looked at. */
#define LONG_LINE (256 * KIB)

/* A zeroed seam is ready for seam_start(). */
struct seam {
    const struct source *source;
    struct buffer text; /* The records that the last call completed, and then the open record. */
    struct framer framer;
    struct block block; /* Those completed records. */
    /* False until the run's first block has been joined. That block is taken in whole, so that the
     * checks on the first records find them all in one block. */
    bool begun;
    struct span beyond; /* The part of the last block joined that was not copied to `text`. */
    uint64_t lines;     /* How many lines the input has, up to the end of that block. */
    size_t width; /* In a table, how many cells the input's first row has, or 0 before that. */

    /* If the open record is long and nobody wants it, its start is dropped from `text`. */
    uint64_t dropped;    /* How many bytes are gone. */
    uint64_t first_line; /* The line on which the record began, for messages. */
    uint64_t quote_line; /* In a table, the line of the last opening quote that was dropped. */
    size_t drop_at;      /* The size of `text` at which to drop more. */
};

void seam_start(struct seam *seam, const struct source *source);
void seam_free(struct seam *seam, const struct annotator *annotator);

/* Joins the next block, and leaves the records that this completes in `seam->block`. If it returns
 * true, the caller must then take the block's other records, and call seam_carry(). If it returns
 * false, the seam has taken in the whole block. `wanted` says whether the open record's text is
 * needed. */
bool seam_join(struct seam *seam, struct block *block, bool wanted);

/* Makes a block's tail the open record. Call it after seam_join() returned true for that block. */
void seam_carry(struct seam *seam, const struct block *block);

/* Goes on from inside an unwanted record, after the source has been moved. `lines` is how many the
 * input has before that place, and `phase` how many of those are the record's. In a table, `csv` is
 * the state of the scan there. */
void seam_resume(struct seam *seam, uint64_t lines, uint64_t phase, struct csv_state csv);

/* Returns true if the open record is whole lines, and waits only for the next record to start. */
bool seam_has_whole_lines(const struct seam *seam);

/* A format's `prepare_to_drop` function, if it must see each line whole to know where a record
 * ends. */
size_t seam_before_open_line(struct seam *seam);

/* Completes the last records at the end of the input, and supplies a missing terminator. */
void seam_end(struct seam *seam);

/* Ends the run if seam_end() has left a record incomplete. */
void seam_check_end(struct seam *seam);

/* Returns the file and line of a byte in `seam->block`, or in the block last joined. */
struct location seam_locate(const struct seam *seam, const struct block *block, const uint8_t *at);

/* The same for an offset in the seam's own text. */
static inline struct location seam_locate_offset(const struct seam *seam, size_t offset)
{
    return seam_locate(seam, &seam->block, seam->block.text.data + offset);
}

#endif
