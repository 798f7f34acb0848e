/* The reader gives the records of all the inputs as one sequence of blocks.
 *
 * It takes each input's blocks from the pipeline, joins them at the seam, sets the headers aside,
 * and prints any error or warning in the order of the input. It runs on the main thread. */
#ifndef DEAL_INPUT_READER_H
#define DEAL_INPUT_READER_H

#include "input/detect/header.h"
#include "input/index/line_index.h"
#include "input/pipeline.h"
#include "input/seam.h"

enum reader_step {
    AT_READ,   /* Take the next block from the pipeline, and give what it completes at the seam. */
    AT_JOINED, /* Give that block's own records. */
    AT_CARRY,  /* Move that block's tail to the seam, and then go on as for AT_READ. */
    AT_END,    /* Finish the source, and open the next. */
};

/* Is shown what the reader passes, so that it can warn of an input that seems to be misread. */
struct watcher {
    void (*see_source)(void *context, const struct source *source);
    void (*see_block)(void *context, const struct seam *seam, const struct block *block);
    /* Is called before the seam can drop the start of a record that is longer than LONG_LINE. */
    void (*see_long_line)(void *context, struct span start);
    void (*see_end)(void *context);
    void *context;
};

/* It points into itself, so it must not be copied. */
struct reader {
    struct pipeline_setup setup;
    struct pipeline *pipeline;
    struct line_index index;
    size_t index_cursor;    /* For line_index_find(). */
    bool first_pass;        /* No pass has reached the end yet, so warnings are still new. */
    bool shares_annotating; /* The workers have been told to annotate the blocks they prepare. */
    bool dense;             /* Copied from the latest demand. */

    struct source *source; /* The input being read, or NULL once all have been. */
    struct seam seam;
    uint64_t
        rows; /* How many of its records have ended, counting header rows and blank rows too. */
    struct block *joined; /* The latest block from the pipeline. */
    enum reader_step step;
    struct block *pending; /* Records that were found along with a header, and not yet given. */
    bool has_records;      /* The input being read has given a record. */
    const struct watcher *watcher;
    const struct input *announced; /* The last input whose start has been warned of, if need be. */

    struct header header;        /* The first header found, which is the one that is written. */
    const char *header_file;     /* The name of the input that had it, or NULL. */
    struct header source_header; /* The header of the input being read. */
    uint64_t header_left;        /* How many of its rows are yet to come. */
    const char *headless_file;   /* The first input that had records but no line with the prefix. */
    uint8_t delimiter;           /* Between the cells of a table. */
    const char *delimiter_file;  /* The name of the input in which it was found, or NULL. */

    uint32_t traits;     /* Of all the inputs so far. */
    uint64_t blank_rows; /* How many rows of tables were left out as blank. */
    bool several_lines;  /* Some input has had more than one line. */
};

/* Reads as far as the first header, so that `header` and `delimiter` are final. The watcher may be
 * NULL. */
void reader_open(struct reader *reader, const struct pipeline_setup *setup,
                 const struct watcher *watcher);
void reader_close(struct reader *reader);

/* What the caller expects to need. It lets the reader save work, and changes no record. */
struct demand {
    uint64_t unwanted; /* How many of the next records the caller will not look at. */
    bool dense;        /* The caller looks at so many records that it pays to cut whole blocks. */
};

/* Returns the next block that has records to sample, which is valid until the next call. NULL means
 * that the input has ended, or that the wait for it is over. An unwanted record may come without
 * all its text, or be left out and counted in `*skipped`. */
struct block *reader_next(struct reader *reader, struct demand demand, uint64_t *skipped);

/* Returns the separator of a table's fields, or 0 if the input is no table. */
static inline uint8_t reader_separator(const struct reader *reader)
{
    return reader->setup.format && reader->setup.format->type->quotes_cells ? reader->delimiter : 0;
}

static inline bool reader_ended(const struct reader *reader)
{
    return !reader->source;
}

/* Returns true if a line that stands among the records belongs to a header of --header=PREFIX. */
bool reader_is_header_line(const struct reader *reader, struct span line);

/* Returns the file and line of a byte in the latest block. */
struct location reader_locate(const struct reader *reader, const struct block *block,
                              const uint8_t *at);

/* Goes back to the first record. An input that is not seekable must have been read to its end,
 * after inputs_expect_second_pass(). */
void reader_rewind(struct reader *reader);

/* Builds a line index and rewinds, if that is the quicker way to fetch only `picks` records. From
 * then on, long runs of unwanted records are left out unread. Returns false if it made no index. No
 * record may have been given yet. */
bool reader_index(struct reader *reader, uint64_t picks, uint64_t allowance);

/* These three are for probe.c, and need a reader that reads on demand. */

/* Moves to the next source, and leaves the rest of this one unread. */
void reader_next_source(struct reader *reader);

/* Reads as far as the end of `source_header`. */
void reader_finish_header(struct reader *reader);

/* Goes back to the first record after probing has failed, and reads ahead from now on. */
void reader_give_up_probing(struct reader *reader);

#endif
