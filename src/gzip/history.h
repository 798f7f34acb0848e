/* What a stream wrote in earlier calls, as far back as a match can reach. */
#ifndef DEAL_GZIP_HISTORY_H
#define DEAL_GZIP_HISTORY_H

#include "base/span.h"

#define HISTORY_SIZE (32 * KIB)

/* A ring, so that a short write costs little. The newest byte is just before `end`, which is
 * from 1 to HISTORY_SIZE, or 0 if `size` is. */
struct history {
    uint32_t size, end;
    uint8_t bytes[HISTORY_SIZE + BUFFER_SLACK];
};

/* Where one call writes. The history comes just before `start`, and there is slack after `end`. */
struct inflated {
    uint8_t *start, *next, *end;
};

void history_append(struct history *history, struct span bytes);

/* The index of the byte that is `back` before the end. */
static ALWAYS_INLINE size_t history_index(const struct history *history, size_t back)
{
    return (history->end - back) % HISTORY_SIZE;
}

/* Writes a match that fits the output, and that reaches no further back than the history. */
void history_copy(const struct history *history, struct inflated *out, size_t distance,
                  size_t length);

#endif
