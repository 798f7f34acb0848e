/* Reads the units of UTF-16 and UTF-32, and writes characters as UTF-8. */
#ifndef DEAL_BASE_UNICODE_H
#define DEAL_BASE_UNICODE_H

#include "base/span.h"

/* Returns the unit of `size` bytes at `at`. */
static inline uint32_t unicode_unit(const uint8_t *at, size_t size, bool big_endian)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < size; i++)
        unit = unit << 8 | at[big_endian ? i : size - 1 - i];
    return unit;
}

/* Writes a character as one to four bytes, and returns their number. */
static inline size_t unicode_put_utf8(uint8_t *into, uint32_t code)
{
    if (code < 0x80) {
        *into = (uint8_t)code;
        return 1;
    }
    const size_t size = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--, code >>= 6)
        into[i] = (uint8_t)(0x80 | (code & 0x3f));
    /* The lead byte starts with as many 1 bits as the character has bytes. */
    into[0] = (uint8_t)(0xff00U >> size | code);
    return size;
}

#endif
