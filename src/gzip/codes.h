/* The codes of a compressed block: fixed, or read from its header (RFC 1951, 3.2.6 and 3.2.7). */
#ifndef DEAL_GZIP_CODES_H
#define DEAL_GZIP_CODES_H

#include "gzip/fast_loop.h"

enum { LENGTH_CODE_BITS = 7 };

struct codes {
    struct huffman litlen, distance;
    struct fast_tables tables;
};

/* Built once, by whichever thread asks first. */
const struct codes *codes_fixed(void);

/* A dynamic block's header, part read. Set `stage` to CODES_COUNTS to begin. */
struct codes_header {
    enum { CODES_COUNTS, CODES_LENGTH_CODE, CODES_LENGTHS, CODES_READY, CODES_INVALID } stage;
    uint32_t litlen_count, distance_count, length_code_count;
    uint32_t done; /* how many lengths this stage has read */
    uint8_t lengths[LITLEN_SYMBOLS + DISTANCE_SYMBOLS];
    struct short_codeword {
        uint8_t symbol, length;
    } length_code[1 << LENGTH_CODE_BITS]; /* the codeword that each run of bits begins with */
};

/* Reads on until the stage is CODES_READY or CODES_INVALID, or the input is used up. */
void codes_read(struct codes *codes, struct codes_header *header, struct bit_reader *reader,
                struct span *input);

#endif
