/* A DEFLATE stream (RFC 1951), decoded in pieces of any size.
 *
 * inflate.c can decode all of it, a symbol at a time, and finds every fault. For speed it hands
 * over to fast_loop.c, which hands back whatever symbol it is unsure of. */
#ifndef DEAL_GZIP_INFLATE_H
#define DEAL_GZIP_INFLATE_H

#include "gzip/codes.h"

enum inflate_stage {
    INFLATE_BLOCK_HEADER,
    INFLATE_STORED_HEADER,
    INFLATE_STORED,
    INFLATE_CODES,
    INFLATE_SYMBOLS,
    INFLATE_ENDED, /* `reader` holds the whole bytes, at most 7, that it took beyond the end */
    INFLATE_FAILED,
};

struct inflate {
    enum inflate_stage stage;
    const char *fault; /* why it failed, or NULL */
    struct bit_reader reader;
    bool last_block, fixed_codes;
    uint32_t pending;  /* the bytes of a stored block, or of a match, that are yet to be written */
    uint32_t distance; /* of that match */
    struct codes_header header;
    struct codes codes;
    struct history history;
};

void inflate_init(struct inflate *inflate);

/* Decodes until the stream ends or fails, or needs more input or room. Advances `*input`, and
 * returns the bytes written. Both buffers need BUFFER_SLACK. */
size_t inflate_decode(struct inflate *inflate, struct span *input, uint8_t *into, size_t room);

#endif
