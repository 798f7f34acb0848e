/* The Huffman codes of a compressed block, which are either fixed or read from the block's header
 * (RFC 1951, 3.2.6 and 3.2.7). */
#ifndef DEAL_GZIP_CODES_H
#define DEAL_GZIP_CODES_H

#include "gzip/fast_loop.h"

/* The longest codeword of the code in which a header writes its code lengths. */
enum { LENGTH_CODE_BITS = 7 };

/* The symbols of that code are the lengths up to 15, and then these three, which stand for runs. */
enum { REPEAT_LAST = 16, REPEAT_ZEROS, REPEAT_MANY_ZEROS, LENGTH_SYMBOLS };

/* Returns how many lengths one of those symbols stands for. */
static inline struct symbol_range run_range(uint32_t symbol)
{
    static const struct symbol_range runs[] = {{3, 2}, {3, 3}, {11, 7}};
    return symbol < REPEAT_LAST ? (struct symbol_range){1, 0} : runs[symbol - REPEAT_LAST];
}

/* The order in which a header gives the lengths of that code's own codewords. */
extern const uint8_t length_code_order[LENGTH_SYMBOLS];

/* Sets the lengths of the fixed codes: for literals and lengths, and then for distances. */
enum { FIXED_SYMBOLS = HUFFMAN_SYMBOLS_MAX + 32 };
void codes_fixed_lengths(uint8_t lengths[FIXED_SYMBOLS]);

struct codes {
    struct huffman litlen, distance;
    struct fast_tables tables;
};

/* Returns the fixed codes, which are shared and never freed. The first thread to ask builds
 * them. */
const struct codes *codes_fixed(void);

/* The state of reading a dynamic block's header, which may arrive in pieces. Set `stage` to
 * CODES_COUNTS to begin. */
struct codes_header {
    enum { CODES_COUNTS, CODES_LENGTH_CODE, CODES_LENGTHS, CODES_READY, CODES_INVALID } stage;
    uint32_t litlen_count, distance_count, length_code_count;
    uint32_t done; /* How many lengths the current stage has read. */
    uint8_t lengths[LITLEN_SYMBOLS + DISTANCE_SYMBOLS];
    struct short_codeword {
        uint8_t symbol, length;
    } length_code[1 << LENGTH_CODE_BITS]; /* Indexed by the next bits of input. */
};

/* Continues reading the header until its stage is CODES_READY or CODES_INVALID, or the input is
 * used up. At CODES_READY, `*codes` has been built. */
void codes_read(struct codes *codes, struct codes_header *header, struct bit_reader *reader,
                struct span *input);

#endif
