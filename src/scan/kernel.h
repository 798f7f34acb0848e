/* The loops that find records and columns. They do no I/O and cannot fail.
 *
 * A kernel loads 64 bytes at a time, so it may read up to 63 past the end of what it is given; they
 * must be readable, but their values do not matter. Any `struct buffer` has that slack. */
#ifndef DEAL_SCAN_KERNEL_H
#define DEAL_SCAN_KERNEL_H

#include "base/span.h"

/* How many bytes one entry of a tally covers. */
#define TALLY_BYTES KIB

/* Entries that a cut may overwrite beyond those that it returns. */
#define CUT_SLACK 4

/* Where a scan of CSV stands. */
struct csv_state {
    uint8_t delimiter, terminator;
    bool quoted;    /* inside a quoted field */
    bool mid_field; /* a quote here would be text */
    bool mid_row;
    bool after_break; /* the last byte was the one of CR and LF that is not the terminator */
    /* Once set, these stay so. */
    bool may_be_blank; /* some row starts as a blank one would */
    bool stray_break;  /* that other line break stands outside quotes, with text after it */
    uint64_t lines;
};

enum splitting { SPLIT_AT_BLANKS, SPLIT_AT_DELIMITER, SPLIT_CSV };

struct kernel {
    /* Passes `*wanted` occurrences of `byte`, at least 1, and returns the bytes that they took. If
     * there are fewer it returns `size`. Either way `*wanted` goes down by what it passed. */
    size_t (*pass)(const uint8_t *data, size_t size, uint8_t byte, uint64_t *wanted);
    /* Counts `byte`, and notes how many come before each TALLY_BYTES of the text. */
    uint32_t (*tally)(struct span text, uint8_t byte, uint32_t *before);
    /* These two write the offset past each line or row that ends in `text` from `from` on, and
     * return how many do. */
    size_t (*cut)(struct span text, size_t from, uint8_t terminator, uint32_t *ends);
    size_t (*cut_csv)(struct span text, size_t from, struct csv_state *state, uint32_t *ends);
    /* The cell of each line that has `index` others before it, or SPAN_NONE if there are too few.
     * It keeps its quotes. */
    void (*column)(const struct span *lines, size_t count, enum splitting splitting,
                   uint8_t delimiter, uint64_t index, struct span *cells);
};

/* The one for `simd_chosen`. */
const struct kernel *kernel_chosen(void);

static inline size_t kernel_count(struct span bytes, uint8_t byte)
{
    uint64_t wanted = UINT64_MAX;
    kernel_chosen()->pass(bytes.data, bytes.size, byte, &wanted);
    return (size_t)(UINT64_MAX - wanted);
}

#endif
