/* Checks the deflater against two inflaters. */
#ifndef DEAL_TESTS_GZIP_ROUND_TRIP_H
#define DEAL_TESTS_GZIP_ROUND_TRIP_H

#include "data/buffer.h"

/* Compresses `text` into `packed`, in pieces of `piece` bytes, as one gzip member. Returns true if
 * deal's inflater and the plain one both give the text back, if no piece grew too much, and if the
 * bytes after a piece had no effect on it. */
bool round_trips(struct span text, size_t piece, struct buffer *packed);

#endif
