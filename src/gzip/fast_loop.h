/* Decodes the common symbols of a block, while there is plenty of input and room. */
#ifndef DEAL_GZIP_FAST_LOOP_H
#define DEAL_GZIP_FAST_LOOP_H

#include "gzip/bit_reader.h"
#include "gzip/fast_tables.h"
#include "gzip/history.h"

/* Decodes symbols from `reader` and `*input` to `out`, and advances all three. It stops before any
 * symbol that is rare or invalid, or that is near the end of the input or the output, and leaves
 * that symbol to the caller. */
void fast_loop(const struct fast_tables *tables, const struct history *history,
               struct bit_reader *reader, struct span *input, struct inflated *out);

#endif
