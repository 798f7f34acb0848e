/* The gzip format (RFC 1952), decoded in pieces of any size, with no I/O or allocation.
 *
 * It accepts what GNU gzip does without a warning: any number of members, then any zero bytes. But
 * like zlib, and unlike gzip 1.12, it refuses a match that begins before its member's data. */
#ifndef DEAL_GZIP_GZIP_H
#define DEAL_GZIP_GZIP_H

#include "gzip/inflate.h"

/* The parts of a member in their order, and then what may follow the last member. */
enum gzip_part {
    GZIP_MAGIC,
    GZIP_HEADER,
    GZIP_EXTRA_SIZE,
    GZIP_EXTRA,
    GZIP_NAME,
    GZIP_COMMENT,
    GZIP_HEADER_CRC,
    GZIP_DATA,
    GZIP_TRAILER,
    GZIP_PADDING,
};

/* It has no pointers into itself, so a copy is an access point: decoding can resume from it. */
struct gzip {
    const char *fault; /* a short cause, or NULL. The other fields are private. */
    enum gzip_part part;
    bool has_member; /* one has ended */
    uint8_t flags;
    uint8_t field[8]; /* a part of fixed size, of which `gathered` bytes have come */
    uint32_t gathered;
    uint32_t extra_left;
    uint32_t crc;  /* of the header so far, and then of the data */
    uint32_t size; /* of the data, modulo 2^32 */
    struct inflate inflate;
};

void gzip_init(struct gzip *gzip);

/* Decodes from `*input`, advancing it, and returns the bytes written. Fewer than `room` means a
 * fault, which is final, or that all the input is consumed and all that it holds is written. A full
 * output stops it only when there is another byte to write, so a member that fits exactly is also
 * checked. It may read BUFFER_SLACK bytes past the input, and write as many past the room. */
size_t gzip_decode(struct gzip *gzip, struct span *input, uint8_t *into, size_t room);

/* NULL if the input may end here, as it may before any member, or else the cause. */
const char *gzip_finish(const struct gzip *gzip);

/* Whether nothing has been consumed since the start, or since the end of a member. */
bool gzip_between_members(const struct gzip *gzip);

#endif
