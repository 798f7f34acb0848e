/* SHA-256 (FIPS 180-4). */
#ifndef DEAL_RANDOM_SHA256_H
#define DEAL_RANDOM_SHA256_H

#include "base/span.h"

#define SHA256_SIZE 32

void sha256(struct span message, uint8_t digest[SHA256_SIZE]);

#endif
