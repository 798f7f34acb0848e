/* Drives gzip_decode() with its input and output cut into pieces. */
#ifndef DEAL_TESTS_GZIP_PIECES_H
#define DEAL_TESTS_GZIP_PIECES_H

#include "random/rng.h"

struct pieces {
    size_t input, output; /* their sizes, at least 1 */
    struct rng *vary;     /* if set, those are the largest, and empty pieces come too */
};

/* Whether it writes `plain`, ends with that fault or NULL, and keeps to its contract. Each piece
 * has an allocation's end where its slack ends, for a sanitizer to guard. */
bool decodes_to(struct span packed, struct pieces pieces, struct span plain, const char *fault);

#endif
