/* SipHash-2-4 (Aumasson and Bernstein, 2012): a hash that, given a random salt, behaves as a random
 * function. */
#ifndef DEAL_RANDOM_SIPHASH_H
#define DEAL_RANDOM_SIPHASH_H

#include "base/span.h"
#include "random/chacha.h"

/* The 128 bits that SipHash is keyed with. */
struct salt {
    uint64_t low, high;
};

/* Returns the salt of a seed: the first two 64-bit values of its FOR_HASHING stream. */
struct salt salt_from_seed(const struct seed *seed);

uint64_t siphash(struct salt salt, struct span message);

/* Sets hashes[i] to siphash(salt, messages[i]) for each of `count` messages. Every message must be
 * followed by BUFFER_SLACK readable bytes. */
void siphash_batch(struct salt salt, const struct span *messages, size_t count, uint64_t *hashes);

#endif
