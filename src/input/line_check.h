/* Watches the blocks go by for signs that records are being run together or cut apart.
 *
 * For any format but a table, it warns of a line that seems to be several lines which end in CR. It
 * also calls the format's own `check_block`. */
#ifndef DEAL_INPUT_LINE_CHECK_H
#define DEAL_INPUT_LINE_CHECK_H

#include "input/seam.h"

/* An input's first and last lines are checked, and so is any that is longer than this. */
#define LONG_LINE (256 * KIB)

/* A zeroed one is ready for use. */
struct line_check {
    bool begun; /* The current source has had a record. */
    bool warned_of_cr;
    struct buffer last_line; /* The start of the source's latest record. */

    /* What the formats' own checks remember. */
    size_t width; /* How many cells the rows of the source's table have. */
    bool fastq;   /* The source starts as FASTQ does. */
    bool warned_of_fastq;
};

/* Starts on a source. `traits` are those of all the sources before it. */
void line_check_begin(struct line_check *check, const struct source *source, uint32_t traits);

/* Checks the next block that has records. `names` is the source's row of names, or empty. */
void line_check_block(struct line_check *check, const struct seam *seam, const struct block *block,
                      struct span names);

/* Checks a long open record, before the seam can drop its start. */
void line_check_open_record(struct line_check *check, const struct seam *seam);

/* Checks the last record of a source, where another file may have been appended. */
void line_check_end(struct line_check *check, const struct source *source);

#endif
