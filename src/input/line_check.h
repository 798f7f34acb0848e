/* Notices line ends that change from one kind to another, which would run records together. */
#ifndef DEAL_INPUT_LINE_CHECK_H
#define DEAL_INPUT_LINE_CHECK_H

#include "input/seam.h"

/* Set `raw`, and zero the rest. */
struct line_check {
    bool raw, warned, warned_of_fastq;
    bool fastq;              /* The source is read with -L, and starts as FASTQ does. */
    bool begun;              /* the source has had a record */
    size_t width;            /* of its rows, in CSV */
    struct buffer last_line; /* the start of its latest record */
};

/* `traits` are those of the sources before this one. */
void line_check_begin(struct line_check *check, const struct source *source, uint32_t traits);

/* Takes each block that has records. `names` is the source's row of them, if it has one. Plain
 * lines get a warning, as a log may hold CRs; in CSV it ends the run. */
void line_check_block(struct line_check *check, const struct seam *seam, const struct block *block,
                      struct span names);

/* Looks at a long record before the seam can drop it. */
void line_check_open_record(struct line_check *check, const struct seam *seam);

void line_check_end(struct line_check *check, const struct source *source);

#endif
