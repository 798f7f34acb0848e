/* Writes gzip members symbol by symbol. It checks nothing, so it can write wrong ones too. */
#ifndef DEAL_TESTS_GZIP_DEFLATER_H
#define DEAL_TESTS_GZIP_DEFLATER_H

#include "data/buffer.h"

enum { FTEXT = 1, FHCRC = 2, FEXTRA = 4, FNAME = 8, FCOMMENT = 16 };

/* The codeword length of each symbol. */
struct code_lengths {
    uint32_t litlen_count, distance_count;
    uint8_t litlen[288], distance[32];
};

/* A zeroed one is ready. */
struct deflater {
    struct buffer packed;
    struct buffer plain; /* what it stands for */
    size_t member_start; /* in `plain` */
    uint32_t spare_bits; /* in the last byte of `packed` */
    struct code_lengths lengths;
    uint16_t litlen_words[288], distance_words[32];
};

void deflater_free(struct deflater *deflater);

void put_bits(struct deflater *deflater, uint32_t value, uint32_t count);

/* With FEXTRA, FNAME or FCOMMENT, that field is `text`. */
void begin_member(struct deflater *deflater, uint8_t flags, struct span text);
void end_member(struct deflater *deflater);

void put_stored_block(struct deflater *deflater, bool last, struct span bytes);
void begin_fixed_block(struct deflater *deflater, bool last);
void begin_dynamic_block(struct deflater *deflater, bool last, const struct code_lengths *lengths);

/* A literal, or 256 to end the block. */
void put_symbol(struct deflater *deflater, uint32_t symbol);

/* A match, by its two symbols and their extra bits, or by what it means. */
void put_match_symbols(struct deflater *deflater, uint32_t length_symbol, uint32_t length_extra,
                       uint32_t distance_symbol, uint32_t distance_extra);
void put_match(struct deflater *deflater, uint32_t length, uint32_t distance);

#endif
