#include "gzip/bgzf.h"

#include "base/bits.h"
#include "gzip/crc32.h"

enum { FEXTRA = 0x04, EXTRA_START = 12, TRAILER_SIZE = 8, MEMBER_SIZE_MAX = 65536 };

static size_t load16(const uint8_t *at)
{
    return at[0] | (size_t)at[1] << 8;
}

bool bgzf_is_undecided(struct span input)
{
    if (input.size > 3 && !(input.data[3] & FEXTRA))
        return false;
    return input.size < EXTRA_START ||
           input.size < EXTRA_START + load16(input.data + EXTRA_START - 2);
}

size_t bgzf_packed_size(struct span input)
{
    if (input.size < EXTRA_START || !span_starts(input, SPAN("\x1f\x8b\x08")) ||
        !(input.data[3] & FEXTRA))
        return 0;
    const size_t header_size = EXTRA_START + load16(input.data + EXTRA_START - 2);
    const size_t end = MIN(header_size, input.size);
    /* A subfield is two letters, a length of two bytes, and its data. */
    for (size_t at = EXTRA_START; at + 6 <= end; at += 4 + load16(input.data + at + 2)) {
        if (span_starts(span_from(input, at), SPAN("BC\x02\0"))) {
            const size_t size = load16(input.data + at + 4) + 1;
            return size > header_size + TRAILER_SIZE ? size : 0;
        }
    }
    return 0;
}

struct bgzf_run bgzf_scan(struct span input, bool last, size_t room)
{
    struct bgzf_run run = {0, 0};
    for (;;) {
        const size_t packed = bgzf_packed_size(input);
        if (packed == 0 || packed > input.size)
            return run;
        /* A member's last four bytes are its decoded size. */
        const size_t size = bits_load32(input.data + packed - 4);
        input = span_from(input, packed);
        const bool followed = input.size == 0 ? last : span_starts(input, SPAN("\x1f\x8b"));
        if (!followed || size > MEMBER_SIZE_MAX || size > room - run.size)
            return run;
        run.packed += packed;
        run.size += size;
    }
}

bool bgzf_is_end_mark(struct span tail)
{
    /* An empty block of DEFLATE data, and then the checksum and the length of no bytes. */
    return span_equal(tail, SPAN("\x03\0\0\0\0\0\0\0\0\0"));
}

uint8_t *bgzf_put_member(struct matcher *matcher, struct span text, uint8_t *into)
{
    /* The header has no time, and one subfield, whose two bytes are the member's size less one. */
    const struct span header = SPAN("\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0");
    memcpy(into, header.data, header.size);
    uint8_t *const trailer = deflate_piece(matcher, text, 0, true, into + header.size + 2);
    bits_store32(trailer, crc32_update(0, text));
    bits_store32(trailer + 4, (uint32_t)text.size);
    const size_t size = (size_t)(trailer - into) + TRAILER_SIZE;
    into[header.size] = (uint8_t)(size - 1);
    into[header.size + 1] = (uint8_t)((size - 1) >> 8);
    return into + size;
}
