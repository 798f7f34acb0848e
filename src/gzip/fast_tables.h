/* What the next few bits of a block mean, for each value that they can have.
 *
 * The fast loop looks up twice in each round. The first entry gives one or two literals, or a
 * match's length and perhaps a literal before it. The second gives that match's distance or, if
 * there is no match, perhaps one more literal. */
#ifndef DEAL_GZIP_FAST_TABLES_H
#define DEAL_GZIP_FAST_TABLES_H

#include "gzip/huffman.h"

/* 12 KiB in all. A first table of 12 bits was 5% faster on logs, and slower on small blocks. */
enum { FIRST_BITS = 11, SECOND_BITS = 9, SECOND_SIZE = 1 << SECOND_BITS };

/* A count of bits shares its byte with a count of literals, which shift instructions ignore. */
enum { BITS_MASK = 63, LITERALS_SHIFT = 6, ONE_LITERAL = 1 << LITERALS_SHIFT };

/* In place of a length whose extra bits do not fit the table, or that does not fit a byte. */
enum { LENGTH_ESCAPE = 255 };

/* A codeword that is too long, is invalid or ends the block has an escape that uses no bits. */
struct first_entry {
    uint8_t bits;   /* how many it uses, and how many literals it has */
    uint8_t length; /* 0 for no match */
    union {
        uint8_t literals[2];
        struct {
            uint8_t base, extra; /* as in struct symbol_range, but less MATCH_MIN */
        } escape;
    };
};

/* A distance's codeword that is too long or is invalid has a distance of 0. */
struct second_entry {
    uint8_t bits;      /* how many it uses */
    uint8_t code_bits; /* how many of those are not extra bits, and how many literals it has */
    int16_t base;      /* of the distance; or the literal, less 256 */
};

struct fast_tables {
    struct first_entry first[1 << FIRST_BITS];
    struct second_entry second[2 * SECOND_SIZE]; /* for literals, and then for distances */
};

void fast_tables_build(struct fast_tables *tables, const struct huffman *litlen,
                       const struct huffman *distance);

#endif
