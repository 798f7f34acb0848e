/* Decodes the common symbols of a block, while there is plenty of input and room. */
#ifndef DEAL_GZIP_FAST_LOOP_H
#define DEAL_GZIP_FAST_LOOP_H

#include "gzip/bit_reader.h"
#include "gzip/history.h"
#include "gzip/huffman.h"

enum { LITLEN_TABLE_BITS = 11, DISTANCE_TABLE_BITS = 9 };

/* What the next few bits mean, for each value that they can have. */
struct fast_tables {
    uint32_t litlen[1 << LITLEN_TABLE_BITS];
    uint32_t distance[1 << DISTANCE_TABLE_BITS];
};

void fast_tables_build(struct fast_tables *tables, const struct huffman *litlen,
                       const struct huffman *distance);

/* Stops before a symbol that is rare or wrong, or that is near the end of the input or output. */
void fast_loop(const struct fast_tables *tables, const struct history *history,
               struct bit_reader *reader, struct span *input, struct inflated *out);

#endif
