/* The loops that touch every byte. They do no I/O and cannot fail.
 *
 * A kernel loads 64 bytes at a time, so it may read up to 63 past the end of what it is given; they
 * must be readable, but their values do not matter. Any `struct buffer` has that slack. */
#ifndef DEAL_SCAN_KERNEL_H
#define DEAL_SCAN_KERNEL_H

#include "base/span.h"

/* Where a scan of CSV stands. */
struct csv_state {
    uint8_t delimiter, terminator;
    bool quoted;      /* inside a quoted field */
    bool mid_field;   /* a quote here would be text */
    bool after_quote; /* the last byte was a quote that is not text */
    bool filled;      /* the row so far is not blank */
    uint64_t open;    /* bytes of the row so far */
    uint64_t closed;  /* bytes of the row at which the scan stopped */
    uint64_t lines, blank_rows;
};

/* The first two functions pass `*wanted` things, at least 1, and return the bytes that they took.
 * If there are fewer they return `size`. Either way `*wanted` goes down by what they passed. */
struct kernel {
    /* Passes occurrences of `byte`. */
    size_t (*pass)(const uint8_t *data, size_t size, uint8_t byte, uint64_t *wanted);
    /* Passes rows that are not blank. */
    size_t (*pass_csv)(const uint8_t *data, size_t size, struct csv_state *state, uint64_t *wanted);
    /* Cuts up to `most` whole lines from the start of `text`, and returns how many. */
    size_t (*cut)(struct span text, uint8_t terminator, struct span *lines, size_t most);
    /* What lies after `index` delimiters and before the next. SPAN_NONE if there are too few. */
    struct span (*field)(struct span line, uint8_t delimiter, uint64_t index);
    /* The same, for runs of bytes other than spaces and tabs. */
    struct span (*word)(struct span line, uint64_t index);
};

/* The one for `simd_chosen`. */
const struct kernel *kernel_chosen(void);

static inline size_t kernel_count(const struct kernel *kernel, struct span bytes, uint8_t byte)
{
    uint64_t wanted = UINT64_MAX;
    kernel->pass(bytes.data, bytes.size, byte, &wanted);
    return (size_t)(UINT64_MAX - wanted);
}

#endif
