/* The records of all the inputs as one sequence of blocks, with their headers set aside. */
#ifndef DEAL_INPUT_READER_H
#define DEAL_INPUT_READER_H

#include "input/detect/header.h"
#include "input/gzip_index.h"
#include "input/line_check.h"
#include "input/pipeline.h"

/* Points into itself, so it must not be copied. */
struct reader {
    struct pipeline_setup setup;
    struct pipeline *pipeline;
    struct gzip_index index;
    bool first_pass, shares_annotating;
    bool dense; /* As the latest demand said. */

    struct source *source; /* NULL once every input has been read */
    struct seam seam;
    struct block *joined; /* the last from the pipeline */
    enum { AT_READ, AT_JOINED, AT_CARRY, AT_END } step;
    struct block *pending; /* found while looking for a header, and not yet given */
    struct line_check line_check;

    struct header header, source_header;
    uint64_t header_left; /* rows of the source's that are yet to come */
    const char *header_file;
    const char *headless_file;  /* the first with records, if it had no line with the prefix */
    uint8_t delimiter;          /* of CSV */
    const char *delimiter_file; /* where it was found */
    uint32_t traits;            /* of every input so far */
    uint64_t blank_rows;
    bool warned_of_json;
    bool several_lines; /* whether any input has had more than one */
};

/* Reads as far as the first header, so that `header` and `delimiter` are final. */
void reader_open(struct reader *reader, const struct pipeline_setup *setup);
void reader_close(struct reader *reader);

/* What the caller expects to need. It lets the reader save work, and changes no record. */
struct demand {
    uint64_t unwanted; /* So many of the next records will not be looked at. */
    bool dense;        /* So many later ones will be that it pays to cut whole blocks. */
};

/* Returns the next block that has records to sample, which is valid until the next call. NULL means
 * that the input has ended, or that the wait for it is over. An unwanted record may come without
 * all its text, or be left out and counted in `*skipped`. */
struct block *reader_next(struct reader *reader, struct demand demand, uint64_t *skipped);

/* The separator of a table's fields, or 0 if the input is no table. */
static inline uint8_t reader_separator(const struct reader *reader)
{
    return reader->setup.format && reader->setup.format->csv ? reader->delimiter : 0;
}

static inline bool reader_ended(const struct reader *reader)
{
    return !reader->source;
}

/* Whether a line that stands among the records belongs to a header that --header=PREFIX took. */
bool reader_is_header_line(const struct reader *reader, struct span line);

/* Where a byte of the last block lies. */
struct place reader_place(const struct reader *reader, const struct block *block,
                          const uint8_t *at);

/* Goes back to the first record. Any input that is not regular must have been read to its end with
 * the spool wanted. */
void reader_rewind(struct reader *reader);

/* Builds an index, through which unwanted records are left out, and rewinds. */
void reader_index(struct reader *reader);

/* For probing, by a reader that reads on demand: moves to the next source, leaving the rest of this
 * one unread; and reads as far as the end of `source_header`. */
void reader_next_source(struct reader *reader);
void reader_finish_header(struct reader *reader);

/* Goes back to the first record after probing has failed, and reads ahead from now on. */
void reader_give_up_probing(struct reader *reader);

#endif
