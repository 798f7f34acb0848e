/* The ChaCha20 block function (RFC 8439), with Bernstein's 64-bit counter and 64-bit nonce. */
#ifndef DEAL_RANDOM_CHACHA_H
#define DEAL_RANDOM_CHACHA_H

#include "base/platform.h"

enum { CHACHA_WORDS = 16, CHACHA_BATCH = 8 };

/* The 256 bits that all random streams come from. They are ChaCha20's key. */
struct seed {
    uint32_t word[8];
};

/* Writes the CHACHA_WORDS words of block number `counter` to `into`. */
void chacha_block(const struct seed *seed, uint64_t nonce, uint64_t counter, uint32_t *into);

/* Writes CHACHA_BATCH consecutive blocks, starting with block number `counter`. It uses vector
 * instructions if `simd_chosen` allows. */
void chacha_batch(const struct seed *seed, uint64_t nonce, uint64_t counter, uint32_t *into);

#endif
