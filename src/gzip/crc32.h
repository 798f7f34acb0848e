/* The CRC-32 of RFC 1952. */
#ifndef DEAL_GZIP_CRC32_H
#define DEAL_GZIP_CRC32_H

#include "base/span.h"

/* Returns the CRC of some earlier bytes followed by `bytes`. `crc` is the CRC of the earlier bytes,
 * or 0 if there are none. Any thread may call this. */
uint32_t crc32_update(uint32_t crc, struct span bytes);

/* Returns the CRC of two texts joined, from the CRC of each and the size of the second. */
uint32_t crc32_join(uint32_t first, uint32_t second, size_t second_size);

#endif
