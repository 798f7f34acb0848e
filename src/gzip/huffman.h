/* Canonical Huffman codes, and what DEFLATE's symbols stand for (RFC 1951, 3.2.2 and 3.2.5). */
#ifndef DEAL_GZIP_HUFFMAN_H
#define DEAL_GZIP_HUFFMAN_H

#include "base/platform.h"

enum {
    CODE_BITS_MAX = 15,
    END_OF_BLOCK = 256, /* literals come before it, and lengths after */
    LITLEN_SYMBOLS = 286,
    DISTANCE_SYMBOLS = 30,
    HUFFMAN_SYMBOLS_MAX = 288, /* the fixed codes each have two symbols that mean nothing */
    MATCH_MIN = 3,
    MATCH_MAX = 258,
};

/* Padded with zeros to 15 bits, the codewords of n bits are the numbers from limit[n - 1] up to
 * limit[n]. They stand for the symbols from first[n] up to first[n + 1]. */
struct huffman {
    uint16_t limit[CODE_BITS_MAX + 1];
    uint16_t first[CODE_BITS_MAX + 2];
    uint16_t symbols[HUFFMAN_SYMBOLS_MAX];
};

/* Makes the code that has these codeword lengths, 0 being for an unused symbol. Returns false if
 * they give too many codewords or too few. Only an empty code, or a lone one-bit codeword, may be
 * incomplete. */
bool huffman_build(struct huffman *code, const uint8_t *lengths, uint32_t count);

/* The low 15 bits, backwards. Codewords are sent from their highest bit down. */
static ALWAYS_INLINE uint32_t huffman_reverse(uint32_t bits)
{
    extern const uint8_t huffman_reversed_bytes[256];
    return (uint32_t)huffman_reversed_bytes[bits & 0xff] << 7 |
           (uint32_t)huffman_reversed_bytes[bits >> 8 & 0xff] >> 1;
}

/* The codeword of symbols[i], which has that length, as its bits arrive. */
static inline uint32_t huffman_codeword(const struct huffman *code, uint32_t length, uint32_t i)
{
    const uint32_t rank = i - code->first[length];
    return huffman_reverse(code->limit[length - 1] + (rank << (CODE_BITS_MAX - length)));
}

struct codeword {
    uint32_t symbol, length;
};

/* The codeword at the low end of `bits`. Where an incomplete code has none, its first bit shows
 * that, and the symbol is HUFFMAN_SYMBOLS_MAX. */
static ALWAYS_INLINE struct codeword huffman_decode(const struct huffman *code, uint64_t bits)
{
    const uint16_t padded = (uint16_t)huffman_reverse((uint32_t)bits);
    /* Compilers make this a vector comparison, with no branch to mispredict. */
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
