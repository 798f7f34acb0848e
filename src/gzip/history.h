/* Keeps the output of earlier calls to the decoder, as far back as a match can reach. */
#ifndef DEAL_GZIP_HISTORY_H
#define DEAL_GZIP_HISTORY_H

#include "base/span.h"

#define HISTORY_SIZE (32 * KIB)

/* The extra room means that a series of short writes has to move the contents down only now and
 * then. */
#define HISTORY_CAPACITY (HISTORY_SIZE + KIB)

struct history {
    size_t size;
    uint8_t bytes[HISTORY_CAPACITY + BUFFER_SLACK];
};

/* The output buffer of one call. The history logically comes just before `start`, `next` is where
 * the next byte goes, and BUFFER_SLACK writable bytes follow `end`. */
struct inflated {
    uint8_t *start, *next, *end;
};

/* Adds `bytes` to the history. At least the latest HISTORY_SIZE bytes are kept. */
void history_append(struct history *history, struct span bytes);

/* Writes a match at `out->next`, and advances that. The match must fit in the output, and must not
 * reach further back than the history. */
void history_copy(const struct history *history, struct inflated *out, size_t distance,
                  size_t length);

#endif
