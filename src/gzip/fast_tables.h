/* Lookup tables that say what the next few bits of a block mean, for each value of those bits.
 *
 * The fast loop makes two lookups in each round. The first entry gives one or two literals, or a
 * match's length and perhaps a literal before it. The second gives that match's distance or, if
 * there is no match, perhaps one more literal. */
#ifndef DEAL_GZIP_FAST_TABLES_H
#define DEAL_GZIP_FAST_TABLES_H

#include "gzip/huffman.h"

/* The tables take 12 KiB in all. A first table of 12 bits was 5% faster on logs, and slower on
 * small blocks. */
enum { FIRST_BITS = 11, SECOND_BITS = 9, SECOND_SIZE = 1 << SECOND_BITS };

/* One byte holds two counts: bits in its low six bits, and literals in its top two. Shift
 * instructions ignore the top two, so the byte can be used as a shift count as it is. */
enum { BITS_MASK = 63, LITERALS_SHIFT = 6, ONE_LITERAL = 1 << LITERALS_SHIFT };

/* An entry has this `length` if the real length's extra bits do not fit in the table, or the length
 * does not fit in a byte. The entry's `escape` then describes the length. */
enum { LENGTH_ESCAPE = 255 };

/* An entry of the first table. For a codeword that is too long, is invalid or ends the block,
 * `length` is LENGTH_ESCAPE and `bits` is 0. */
struct first_entry {
    uint8_t bits;   /* The count of input bits used, packed with the count of literals. */
    uint8_t length; /* The match's length, or 0 if there is no match. */
    union {
        uint8_t literals[2];
        struct {
            /* As in struct symbol_range, but with MATCH_MIN taken off `base`. */
            uint8_t base, extra;
        } escape;
    };
};

/* An entry of the second table. A distance codeword that is too long or invalid gives a distance of
 * 0. */
struct second_entry {
    uint8_t bits;      /* The count of input bits used, including extra bits. */
    uint8_t code_bits; /* The length of the codeword alone, packed with the count of literals. */
    int16_t base;      /* The base of the distance or, for a literal, its value minus 256. */
};

struct fast_tables {
    struct first_entry first[1 << FIRST_BITS];
    /* The first half is for literals, the second for distances. */
    struct second_entry second[2 * SECOND_SIZE];
};

void fast_tables_build(struct fast_tables *tables, const struct huffman *litlen,
                       const struct huffman *distance);

#endif
