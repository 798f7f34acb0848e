/* SipHash-2-4 (Aumasson and Bernstein, 2012): a keyed hash that behaves as a random function. */
#ifndef DEAL_RANDOM_SIPHASH_H
#define DEAL_RANDOM_SIPHASH_H

#include "base/span.h"
#include "random/chacha.h"

struct salt {
    uint64_t low, high;
};

/* The first two longs of the FOR_HASHING stream. */
struct salt salt_from_seed(const struct seed *seed);

uint64_t siphash(struct salt salt, struct span message);

/* The same for each of several messages, which need a buffer's slack. */
void siphash_batch(struct salt salt, const struct span *messages, size_t count, uint64_t *hashes);

#endif
