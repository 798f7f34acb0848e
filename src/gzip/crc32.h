/* The CRC-32 of RFC 1952. */
#ifndef DEAL_GZIP_CRC32_H
#define DEAL_GZIP_CRC32_H

#include "base/span.h"

/* Extends the CRC of earlier bytes, which is 0 for none. Any thread may call it. */
uint32_t crc32_update(uint32_t crc, struct span bytes);

#endif
