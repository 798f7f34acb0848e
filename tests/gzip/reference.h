/* RFC 1951 and RFC 1952, a bit at a time and as plainly as can be. It shares no code with src/. */
#ifndef DEAL_TESTS_GZIP_REFERENCE_H
#define DEAL_TESTS_GZIP_REFERENCE_H

#include "data/buffer.h"

#define CUT_SHORT "it ends too soon"

/* Appends all that comes before the first fault. Returns the cause of that, or NULL. */
const char *reference_gunzip(struct span packed, struct buffer *plain);

uint32_t reference_crc32(struct span bytes);

/* How many extra bits a length or distance symbol has, and what it means if they are zero. */
uint32_t reference_length_extra(uint32_t symbol);
uint32_t reference_length_base(uint32_t symbol);
uint32_t reference_distance_extra(uint32_t symbol);
uint32_t reference_distance_base(uint32_t symbol);

/* The codeword lengths of the fixed codes: 288 for literals and lengths, then 32 for distances. */
void reference_fixed_lengths(uint8_t *lengths);

/* The order in which a dynamic block gives the codeword lengths of its code-length code. */
extern const uint8_t reference_length_order[19];

#endif
