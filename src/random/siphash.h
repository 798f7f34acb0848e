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

/* The same hash, for a message that comes in pieces. */
struct siphash_stream {
    uint64_t v[4];
    uint64_t size; /* Of the message so far. */
    uint64_t tail; /* Its last `size` % 8 bytes, which do not fill a word. */
};

struct siphash_stream siphash_start(struct salt salt);
void siphash_add(struct siphash_stream *stream, struct span piece);
uint64_t siphash_finish(struct siphash_stream stream);

/* Sets hashes[i] to siphash(salt, messages[i]) for each of `count` messages. Every message must be
 * followed by BUFFER_SLACK readable bytes. */
void siphash_batch(struct salt salt, const struct span *messages, size_t count, uint64_t *hashes);

#endif
