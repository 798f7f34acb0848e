/* A block is a stretch of one input's text, with the records that have been found in it.
 *
 * Blocks begin and end at any byte. So record 0 of a block may be only the end of a record, and the
 * text from `tail` on is the start of one. seam.h puts those pieces together.
 *
 * A block is either "cut", with a list of where every record lies, or only "tallied", with a count
 * of the line ends in each KiB. Tallying is much faster, and is enough to find a few records. */
#ifndef DEAL_INPUT_BLOCK_H
#define DEAL_INPUT_BLOCK_H

#include "data/buffer.h"
#include "input/format.h"

/* How one input's text divides into records: the format, and what was found out on opening it. */
struct framing {
    const struct format *format;
    uint8_t terminator; /* The last byte of a line. */
    uint8_t delimiter;  /* Between the cells of a table. */
    /* If this is not empty, a line that starts with it may belong to a header and be no record. */
    struct span prefix;
};

struct block {
    struct span text;      /* BUFFER_SLACK more bytes can be read after its end. */
    struct buffer problem; /* The error message, if reading failed after this text. */
    const struct framing *framing;

    size_t first, count; /* The records to sample have indexes from `first` to `count` - 1. */
    size_t tail;         /* The offset after the last record that ends here. */
    uint64_t lines;      /* How many terminators the text has. */
    bool has_prefixed;   /* Some record may start with the framing's `prefix`. */
    bool stray_break;    /* Some row of a table has a line break of the other kind. */
    uint64_t blank_rows; /* How many blank rows of a table, or extra blank lines between paragraphs,
                            were left out. */

    bool cut;
    const uint32_t *starts, *ends; /* In a cut block, the offsets of each record. */
    uint64_t head_lines;           /* In a tallied block, how many lines record 0 has here. */

    bool annotated; /* An annotator has worked on the records as they now are. */
    void *values;   /* What the annotator made of them. */

    /* The memory behind `starts` and `ends`, and the tallies. It is reused for later blocks. */
    struct offsets {
        uint32_t *list;
        size_t capacity;
    } bounds, filled_starts, tallies;
};

/* An annotator reads fields from the records of a cut block, into `block->values`. It gets blocks
 * in order until it returns true. From then on, any thread may call it on any block. */
struct annotator {
    bool (*annotate)(void *context, struct block *block, uint32_t worker);
    void (*free)(void *values);
    void *context;
};

/* Frees all but the text. */
void block_free(struct block *block, const struct annotator *annotator);

/* Returns the offset after a line of a tallied block. Lines count from 1. */
size_t block_line_end(const struct block *block, uint64_t line);

/* Finds a record of a tallied block. `index` is at least 1. */
struct span block_find_record(const struct block *block, size_t index);

/* Returns a record of any block, with its terminator. */
static inline struct span block_record(const struct block *block, size_t index)
{
    if (!block->cut)
        return block_find_record(block, index);
    return (struct span){block->text.data + block->starts[index],
                         block->ends[index] - block->starts[index]};
}

/* Asks the cache for the start of a record, if that can be found at no cost. */
static inline void block_prefetch(const struct block *block, size_t index)
{
    if (block->cut) {
        PREFETCH(block->text.data + block->starts[index]);
        PREFETCH(block->text.data + block->ends[index] - 1);
    }
}

#endif
