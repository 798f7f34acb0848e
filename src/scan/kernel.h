/* The loops that find records and columns. They do no I/O and cannot fail.
 *
 * A kernel loads 64 bytes at a time, so it may read up to 63 bytes past the end of its input. Those
 * bytes must be readable, but their values do not matter. Any `struct buffer` has that slack. */
#ifndef DEAL_SCAN_KERNEL_H
#define DEAL_SCAN_KERNEL_H

#include "base/span.h"

/* How many bytes one entry of a tally covers. */
#define TALLY_BYTES KIB

/* cut() and cut_csv() may overwrite this many entries of `ends` beyond those that they return. */
#define CUT_SLACK 4

/* The state of a scan of CSV, which carries over from one call to the next. */
struct csv_state {
    uint8_t delimiter, terminator;
    bool quoted;    /* The scan is inside a quoted field. */
    bool mid_field; /* The scan is past the start of a field, so a quote would not open one. */
    bool mid_row;   /* The scan is past the start of a row. */
    /* The last byte was a "break": whichever of CR and LF is not the terminator. */
    bool after_break;
    /* Set, and never cleared, if some row starts with a byte that a blank row could start with. */
    bool may_be_blank;
    /* Set, and never cleared, if a break stands outside quotes and has text after it. */
    bool stray_break;
    uint64_t lines; /* The number of terminators seen, including those inside quotes. */
};

enum splitting { SPLIT_AT_BLANKS, SPLIT_AT_DELIMITER, SPLIT_CSV };

struct kernel {
    /* Passes over `*wanted` occurrences of `byte`, and returns the offset just after the last. If
     * there are fewer, it returns `size`. Either way, it subtracts the number passed from
     * `*wanted`, which must start at 1 or more. */
    size_t (*pass)(const uint8_t *data, size_t size, uint8_t byte, uint64_t *wanted);
    /* Returns the number of occurrences of `byte` in `text`. It also sets before[i] to the number
     * in the first i * TALLY_BYTES bytes, for each i up to text.size / TALLY_BYTES. */
    uint32_t (*tally)(struct span text, uint8_t byte, uint32_t *before);
    /* These two find each line, or each CSV row, that ends in `text` at offset `from` or later.
     * They store the offset just after each terminator in `ends`, and return how many they
     * found. */
    size_t (*cut)(struct span text, size_t from, uint8_t terminator, uint32_t *ends);
    size_t (*cut_csv)(struct span text, size_t from, struct csv_state *state, uint32_t *ends);
    /* Does what cut_csv() does, but stores no offsets. */
    size_t (*count_csv)(struct span text, struct csv_state *state);
    /* Sets cells[i] to field number `index` of lines[i], counting from 0, or to SPAN_NONE if the
     * line has too few fields. A cell keeps its quotes. */
    void (*column)(const struct span *lines, size_t count, enum splitting splitting,
                   uint8_t delimiter, uint64_t index, struct span *cells);
};

/* Returns the kernel for the instruction set in `simd_chosen`. */
const struct kernel *kernel_chosen(void);

/* Returns the number of occurrences of `byte` in `bytes`. */
static inline size_t kernel_count(struct span bytes, uint8_t byte)
{
    uint64_t wanted = UINT64_MAX;
    kernel_chosen()->pass(bytes.data, bytes.size, byte, &wanted);
    return (size_t)(UINT64_MAX - wanted);
}

#endif
