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

/* The decoder's state. It has no pointers into itself, so a copy is an access point: decoding can
 * resume from it. */
struct gzip {
    const char *fault; /* Why decoding failed, in a few words, or NULL. The rest is private. */
    enum gzip_part part;
    bool has_member; /* True once a whole member has been read. */
    uint8_t flags;
    uint8_t field[8]; /* Collects a fixed-size part of the member; `gathered` bytes have come. */
    uint32_t gathered;
    uint32_t extra_left;
    uint32_t crc;  /* The CRC of the header so far, or later of the data so far. */
    uint32_t size; /* The number of bytes decoded from this member, modulo 2^32. */
    struct inflate inflate;
};

void gzip_init(struct gzip *gzip);

/* Decodes from `*input` to `into`, advances `*input`, and returns the number of bytes written. If
 * that is less than `room`, then either there is a fault, which is final, or all the input has been
 * consumed and all its data written.
 *
 * A full output stops decoding only when there is another byte to write, so a member that fits
 * exactly still has its trailer checked. The function may read BUFFER_SLACK bytes past the input,
 * and write as many past the room. */
size_t gzip_decode(struct gzip *gzip, struct span *input, uint8_t *into, size_t room);

/* Call this at the end of the input. Returns NULL if the input may end here, as it may between
 * members or before the first, and otherwise the reason why not. */
const char *gzip_finish(const struct gzip *gzip);

/* Returns true if nothing has been consumed since the start of the input or the end of a member. */
bool gzip_between_members(const struct gzip *gzip);

#endif
