/* Access points into gzip files, by line number.
 *
 * One gzip stream can only be inflated from its start, on one thread. But separate files can be
 * inflated side by side, to count their lines and to note the decoder's state now and then. After
 * that, a line costs only the stretch from the access point before it. */
#ifndef DEAL_INPUT_GZIP_INDEX_H
#define DEAL_INPUT_GZIP_INDEX_H

#include "input/source.h"
#include "input/stream/gunzip.h"

/* The limit on access points over all inputs, whatever their size. Each takes 45 KiB, so more would
 * cost as much time in page faults as they would save on a sample of 100. */
enum { GZIP_INDEX_POINTS = 512 };

struct gzip_index {
    struct indexed_input {
        struct line_point {
            uint64_t lines; /* How many lines of this input come before the point. */
            struct access_point *point;
        } * points;
        size_t count, capacity;
    } * inputs; /* NULL if there is no index */
    size_t count;
};

/* Whether an index would pay: the inputs are mostly gzip files of plain lines, and there are enough
 * files to share among threads. */
bool gzip_index_suits(const struct inputs *inputs, const struct format *format);

/* Builds the index. It stops silently at bad input, which the reader reports when it gets there. */
void gzip_index_build(struct gzip_index *index, struct inputs *inputs, const struct format *format,
                      uint32_t workers);
void gzip_index_free(struct gzip_index *index);

/* Returns the input's last point that has fewer than `lines` lines before it, or NULL. */
const struct line_point *gzip_index_find(const struct gzip_index *index, size_t input,
                                         uint64_t lines);

#endif
