/* A run of one input's bytes, and the records that have been found in it. */
#ifndef DEAL_INPUT_BLOCK_H
#define DEAL_INPUT_BLOCK_H

#include "data/buffer.h"
#include "scan/pattern.h"

/* What ends a record. */
struct framing {
    uint8_t terminator;
    uint64_t lines_each; /* at least 1 */
    bool csv;
    uint8_t delimiter;
    struct pattern *start; /* a record ends before a line that matches; or NULL */
    bool keep_cr;          /* the pattern sees the CR of a CRLF */
    struct span
        prefix; /* A line that starts with this may be a header's, and no record; or empty. */
};

struct block {
    struct span text;      /* it has a buffer's slack */
    struct buffer problem; /* the message, if reading failed after these bytes */
    const struct framing *framing;

    /* Records are numbered from the start of the text, where record 0 may have begun earlier. Those
     * from `first` up to `count` are to be sampled. What follows `tail` belongs to a later one. */
    size_t first, count, tail;
    uint64_t lines;    /* terminators in the text */
    bool has_prefixed; /* Some record starts with the framing's `prefix`. */
    bool stray_break;  /* as in `struct csv_state` */

    /* Lines are only tallied, until so many are wanted that it pays to cut them all. */
    bool cut;
    const uint32_t *starts, *ends; /* of each record, if cut */
    uint64_t head_lines;           /* that end record 0, if tallied */
    uint64_t blank_rows;           /* of CSV, which are no records and have been left out */

    void *values;   /* what a `struct annotator` made of the records, */
    bool annotated; /* if this is set */

    struct offsets {
        uint32_t *list;
        size_t capacity;
    } bounds, filled_starts, tallies;
};

/* Works on the records of a block that has been cut. Blocks come in order until it returns true,
 * and from then on any thread may call it. */
struct annotator {
    bool (*annotate)(void *context, struct block *block, uint32_t worker);
    void (*free)(void *values);
    void *context;
};

/* Frees all but the text. */
void block_free(struct block *block, const struct annotator *annotator);

/* The offset past the nth line of a tallied block, counting from 1. */
size_t block_line_end(const struct block *block, uint64_t line);

struct span block_find_record(const struct block *block, size_t index);

/* With its terminator. */
static inline struct span block_record(const struct block *block, size_t index)
{
    if (!block->cut)
        return block_find_record(block, index);
    return (struct span){block->text.data + block->starts[index],
                         block->ends[index] - block->starts[index]};
}

#endif
