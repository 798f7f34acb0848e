#include "random/siphash.h"

#include "base/bits.h"
#include "base/simd.h"
#include "random/rng.h"

struct salt salt_from_seed(const struct seed *seed)
{
    struct rng rng;
    rng_init(&rng, seed, FOR_HASHING, 0);
    const uint64_t low = rng_long(&rng);
    return (struct salt){low, rng_long(&rng)};
}

/* Macros, so that the same rounds serve words and vectors of words. */
#define START(low, high)                                                                           \
    {                                                                                              \
        (low) ^ 0x736f6d6570736575U, (high) ^ 0x646f72616e646f6dU, (low) ^ 0x6c7967656e657261U,    \
            (high) ^ 0x7465646279746573U                                                           \
    }
#define ROTATE(word, count) ((word) << (count) | (word) >> (64 - (count)))
#define HALF(v, a, b, c, d, first, second)                                                         \
    ((v)[a] += (v)[b], (v)[c] += (v)[d], (v)[b] = ROTATE((v)[b], first) ^ (v)[a],                  \
     (v)[d] = ROTATE((v)[d], second) ^ (v)[c], (v)[a] = ROTATE((v)[a], 32))
#define ROUND(v) (HALF(v, 0, 1, 2, 3, 13, 16), HALF(v, 2, 1, 0, 3, 17, 21))
#define ABSORB(v, word) ((v)[3] ^= (word), ROUND(v), ROUND(v), (v)[0] ^= (word))
#define FINISH(v)                                                                                  \
    ((v)[2] ^= 0xff, ROUND(v), ROUND(v), ROUND(v), ROUND(v), (v)[0] ^ (v)[1] ^ (v)[2] ^ (v)[3])

/* Loads fewer than eight bytes as a little-endian word. The loads may overlap, but read nothing
 * past the end. */
static ALWAYS_INLINE uint64_t load_tail(const uint8_t *at, size_t size)
{
    if (size >= 4)
        return bits_load32(at) | (uint64_t)bits_load32(at + size - 4) << (8 * (size - 4));
    if (size == 0)
        return 0;
    return at[0] | (uint64_t)at[size / 2] << (8 * (size / 2)) |
           (uint64_t)at[size - 1] << (8 * (size - 1));
}

uint64_t siphash(struct salt salt, struct span message)
{
    uint64_t v[4] = START(salt.low, salt.high);
    const uint64_t length = (uint64_t)message.size << 56;
    for (; message.size >= 8; message = span_from(message, 8)) {
        const uint64_t word = bits_load64(message.data);
        ABSORB(v, word);
    }
    const uint64_t last = length | load_tail(message.data, message.size);
    ABSORB(v, last);
    return FINISH(v);
}

struct siphash_stream siphash_start(struct salt salt)
{
    return (struct siphash_stream){.v = START(salt.low, salt.high)};
}

void siphash_add(struct siphash_stream *stream, struct span piece)
{
    struct siphash_stream state = *stream;
    while (piece.size > 0) {
        const size_t size = MIN(piece.size, 8 - (size_t)(state.size % 8));
        state.tail |= (size == 8 ? bits_load64(piece.data) : load_tail(piece.data, size))
                      << 8 * (state.size % 8);
        state.size += size;
        piece = span_from(piece, size);
        if (state.size % 8 == 0) {
            ABSORB(state.v, state.tail);
            state.tail = 0;
        }
    }
    *stream = state;
}

uint64_t siphash_finish(struct siphash_stream stream)
{
    const uint64_t last = stream.size << 56 | stream.tail;
    ABSORB(stream.v, last);
    return FINISH(stream.v);
}

/* Vectors of two words gain nothing over plain words, as they have no rotate instruction. */
#ifdef HAVE_X86
#define HASH_IN_LANES hash_four
#define TARGET FOR_AVX2
#define LANES 4
#include "random/siphash_lanes.h"
#endif

#ifdef HAVE_AVX512
#define HASH_IN_LANES hash_eight
#define TARGET FOR_AVX512
#define LANES 8
#include "random/siphash_lanes.h" /* NOLINT(readability-duplicate-include) */
#endif

void siphash_batch(struct salt salt, const struct span *messages, size_t count, uint64_t *hashes)
{
    size_t i = 0;
#ifdef HAVE_AVX512
    for (; simd_chosen == SIMD_AVX512 && i + 8 <= count; i += 8)
        hash_eight(salt, messages + i, hashes + i);
#endif
#ifdef HAVE_X86
    for (; simd_chosen == SIMD_AVX2 && i + 4 <= count; i += 4)
        hash_four(salt, messages + i, hashes + i);
#endif
    for (; i < count; i++)
        hashes[i] = siphash(salt, messages[i]);
}
