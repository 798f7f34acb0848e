/* Decodes a DEFLATE stream (RFC 1951) in pieces of any size.
 *
 * inflate.c is the careful decoder: it can decode a whole stream, a symbol at a time, and detects
 * every fault. For speed it hands over to fast_loop.c, which hands back any symbol that it cannot
 * deal with. */
#ifndef DEAL_GZIP_INFLATE_H
#define DEAL_GZIP_INFLATE_H

#include "gzip/codes.h"

enum inflate_stage {
    INFLATE_BLOCK_HEADER,
    INFLATE_STORED_HEADER,
    INFLATE_STORED,
    INFLATE_CODES,
    INFLATE_SYMBOLS,
    INFLATE_ENDED, /* `reader` holds the whole bytes, at most 7, that were taken beyond the end. */
    INFLATE_FAILED,
};

struct inflate {
    enum inflate_stage stage;
    const char *fault; /* Why decoding failed, or NULL. */
    struct bit_reader reader;
    bool last_block, fixed_codes;
    uint32_t pending;  /* How many bytes of a stored block or a match are yet to be written. */
    uint32_t distance; /* The distance of the match that is being written. */
    struct codes_header header;
    struct codes codes;
    struct history history;
};

void inflate_init(struct inflate *inflate);

/* Decodes until the stream ends or fails, or more input or room is needed. Advances `*input`, and
 * returns the number of bytes written. Both buffers must be followed by BUFFER_SLACK bytes. */
size_t inflate_decode(struct inflate *inflate, struct span *input, uint8_t *into, size_t room);

#endif
