/* Compresses a piece of text to DEFLATE blocks (RFC 1951), with no I/O.
 *
 * A piece needs only the 32 KiB of text before it, and its blocks end on a whole byte. So the
 * pieces of one text can be compressed side by side, and simply joined. The result depends on
 * nothing but those bytes. */
#ifndef DEAL_GZIP_DEFLATE_H
#define DEAL_GZIP_DEFLATE_H

#include "gzip/matches.h"

/* A piece grows by at most this many bytes, if it does not compress. */
enum { DEFLATE_GROWTH_MAX = 64 };

/* Appends to `into` the blocks for `text` from `start` on, as for matches_find(). If `last` is
 * true, they end the stream. Returns the end of what it wrote. It may also overwrite the next 8
 * bytes. */
uint8_t *deflate_piece(struct matcher *matcher, struct span text, size_t start, bool last,
                       uint8_t *into);

#endif
