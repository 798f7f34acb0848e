/* Canonical Huffman codes, and what DEFLATE's symbols stand for (RFC 1951, 3.2.2 and 3.2.5). */
#ifndef DEAL_GZIP_HUFFMAN_H
#define DEAL_GZIP_HUFFMAN_H

#include "base/platform.h"

enum {
    CODE_BITS_MAX = 15,
    END_OF_BLOCK = 256, /* Lower symbols are literals, and higher ones are lengths. */
    LITLEN_SYMBOLS = 286,
    DISTANCE_SYMBOLS = 30,
    HUFFMAN_SYMBOLS_MAX = 288, /* Each fixed code has two more symbols, which mean nothing. */
    MATCH_MIN = 3,
    MATCH_MAX = 258,
};

/* A canonical code. When padded with zeros to 15 bits, the codewords of n bits lie from limit[n -
 * 1] up to limit[n]. In order, they stand for symbols[first[n]] up to symbols[first[n + 1]]. */
struct huffman {
    uint16_t limit[CODE_BITS_MAX + 1];
    uint16_t first[CODE_BITS_MAX + 2];
    uint16_t symbols[HUFFMAN_SYMBOLS_MAX];
};

/* Builds the code in which symbol i has a codeword of lengths[i] bits, or none if that is 0.
 * Returns false if the lengths give too many codewords or too few. The only incomplete codes
 * allowed are an empty one, and one with a single one-bit codeword. */
bool huffman_build(struct huffman *code, const uint8_t *lengths, uint32_t count);

/* Returns the low 15 bits in reverse order. This is needed because codewords are sent from their
 * highest bit down. */
static ALWAYS_INLINE uint32_t huffman_reverse(uint32_t bits)
{
    extern const uint8_t huffman_reversed_bytes[256];
    return (uint32_t)huffman_reversed_bytes[bits & 0xff] << 7 |
           (uint32_t)huffman_reversed_bytes[bits >> 8 & 0xff] >> 1;
}

/* Returns the codeword of symbols[i], which must be `length` bits long, with its bits in the order
 * in which they arrive. */
static inline uint32_t huffman_codeword(const struct huffman *code, uint32_t length, uint32_t i)
{
    const uint32_t rank = i - code->first[length];
    return huffman_reverse(code->limit[length - 1] + (rank << (CODE_BITS_MAX - length)));
}

struct codeword {
    uint32_t symbol, length;
};

/* Decodes the codeword at the low end of `bits`. If the code is incomplete and has no such
 * codeword, the result is the symbol HUFFMAN_SYMBOLS_MAX with a length of 1, since one bit is
 * enough to tell. */
static ALWAYS_INLINE struct codeword huffman_decode(const struct huffman *code, uint64_t bits)
{
    const uint16_t padded = (uint16_t)huffman_reverse((uint32_t)bits);
    /* The length is the number of limits that the codeword reaches. Compilers turn this loop into a
     * vector comparison, with no branch to mispredict. */
    uint16_t length = 0;
    for (size_t n = 0; n <= CODE_BITS_MAX; n++)
        length = (uint16_t)(length + (padded >= code->limit[n]));
    if (length > CODE_BITS_MAX)
        return (struct codeword){HUFFMAN_SYMBOLS_MAX, 1};
    const uint32_t rank = (uint32_t)(padded - code->limit[length - 1]) >> (CODE_BITS_MAX - length);
    return (struct codeword){code->symbols[code->first[length] + rank], length};
}

/* A symbol stands for `base` plus the number in the `extra` bits after its codeword. */
struct symbol_range {
    uint16_t base;
    uint8_t extra;
};

extern const struct symbol_range length_ranges[LITLEN_SYMBOLS - END_OF_BLOCK - 1];
extern const struct symbol_range distance_ranges[DISTANCE_SYMBOLS];

#endif
