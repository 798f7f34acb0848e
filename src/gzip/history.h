/* What a stream wrote in earlier calls, as far back as a match can reach. */
#ifndef DEAL_GZIP_HISTORY_H
#define DEAL_GZIP_HISTORY_H

#include "base/span.h"

#define HISTORY_SIZE (32 * KIB)

/* With some to spare, so that a run of short writes slides the rest along only now and then. */
#define HISTORY_CAPACITY (HISTORY_SIZE + KIB)

struct history {
    size_t size;
    uint8_t bytes[HISTORY_CAPACITY + BUFFER_SLACK];
};

/* Where one call writes. The history comes just before `start`, and there is slack after `end`. */
struct inflated {
    uint8_t *start, *next, *end;
};

void history_append(struct history *history, struct span bytes);

/* Writes a match that fits the output, and that reaches no further back than the history. */
void history_copy(const struct history *history, struct inflated *out, size_t distance,
                  size_t length);

#endif
