/* Chooses the lengths of the codewords that make some symbols shortest. */
#ifndef DEAL_GZIP_CODE_LENGTHS_H
#define DEAL_GZIP_CODE_LENGTHS_H

#include "gzip/huffman.h"

/* Sets the length for each of `count` symbols, given how often each occurs. No length is above
 * `limit`. The code is always complete, with at least two codewords, since some readers refuse any
 * other. The frequencies must add up to less than 2^23. */
void code_lengths_choose(const uint32_t *frequencies, uint32_t count, uint32_t limit,
                         uint8_t *lengths);

#endif
