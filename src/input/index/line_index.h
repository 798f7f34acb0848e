/* A line index lists places in the inputs, each with the number of lines, or rows of a table,
 * before it.
 *
 * When few records are wanted of inputs that can be read again, all threads first count the lines,
 * and keep none of the text. The reader then moves from place to place, and reads only around the
 * picks. That beats the pipeline, which must keep each block until the main thread has seen it.
 *
 * A plain file is counted in long stretches, side by side. A gzip file can only be inflated from
 * its start, so there it is the files that are counted side by side. */
#ifndef DEAL_INPUT_INDEX_LINE_INDEX_H
#define DEAL_INPUT_INDEX_LINE_INDEX_H

#include "input/frame.h"
#include "input/source.h"

struct line_point {
    uint64_t ends, lines; /* The census of this input's text before the point. */
    struct csv_state csv; /* In a table, the state of the scan at the point. */
    struct resume_point resume;
    bool is_stop; /* The text after this point must be read, because a check may need to see it. */
};

struct line_index {
    struct indexed_input {
        struct line_point *points; /* In the order of the text. Some byte follows each. */
        size_t count, capacity;
        uint64_t preamble_lines; /* The lines above the first record, which no task counts. */
    } * inputs;                  /* One for each input, or NULL if there is no index. */
    size_t count;
    struct access_point *access_points; /* The memory for those of all the inputs, or NULL. */
    size_t read_bytes;                  /* How much the reader should read at a time. */
};

struct index_setup {
    struct inputs *inputs;
    const struct format *format;
    uint32_t workers;
    uint64_t picks;     /* How many records will be fetched. */
    uint64_t allowance; /* For the index itself. */
};

/* Builds an index and returns true, if that would make the fetches quicker. Bad input is passed
 * over in silence, as the reader will report it when it gets there. */
bool line_index_build(struct line_index *index, const struct index_setup *setup);
void line_index_free(struct line_index *index);

/* A reader of one input has passed `from` ends, and wants nothing before the end numbered `to`.
 * Returns the furthest point that it may move to, or NULL. `*cursor` must be 0 for each new reading
 * of an input; it saves searching from the start. */
const struct line_point *line_index_find(const struct line_index *index, size_t input,
                                         size_t *cursor, uint64_t from, uint64_t to);

/* line_index_build() calls these, which are in plain.c and gzip.c. A builder gets an index with an
 * empty list for each input, and returns false if it gave up. */
bool plain_index_pays(const struct index_setup *setup);
bool plain_index_build(struct line_index *index, const struct index_setup *setup);
bool gzip_index_pays(const struct index_setup *setup);
bool gzip_index_build(struct line_index *index, const struct index_setup *setup);

#endif
