#include "random/chacha.h"

#include "base/simd.h"

#include <string.h>

/* The indexes of the counter and the nonce in the state. Each takes two words. */
enum { COUNTER = 12, NONCE = 14 };

/* Macros, so that the same rounds serve words and vectors of words. */
#define MIX(a, b, d, turn) ((a) += (b), (d) ^= (a), (d) = (d) << (turn) | (d) >> (32 - (turn)))
#define QUARTER(x, a, b, c, d)                                                                     \
    (MIX((x)[a], (x)[b], (x)[d], 16), MIX((x)[c], (x)[d], (x)[b], 12),                             \
     MIX((x)[a], (x)[b], (x)[d], 8), MIX((x)[c], (x)[d], (x)[b], 7))
#define DOUBLE_ROUND(x)                                                                            \
    (QUARTER(x, 0, 4, 8, 12), QUARTER(x, 1, 5, 9, 13), QUARTER(x, 2, 6, 10, 14),                   \
     QUARTER(x, 3, 7, 11, 15), QUARTER(x, 0, 5, 10, 15), QUARTER(x, 1, 6, 11, 12),                 \
     QUARTER(x, 2, 7, 8, 13), QUARTER(x, 3, 4, 9, 14))

static void set_up(uint32_t *state, const struct seed *seed, uint64_t nonce, uint64_t counter)
{
    static const uint32_t expand_32_byte_k[] = {0x61707865, 0x3320646e, 0x79622d32, 0x6b206574};
    memcpy(state, expand_32_byte_k, sizeof expand_32_byte_k);
    memcpy(state + 4, seed->word, sizeof seed->word);
    state[COUNTER] = (uint32_t)counter;
    state[COUNTER + 1] = (uint32_t)(counter >> 32);
    state[NONCE] = (uint32_t)nonce;
    state[NONCE + 1] = (uint32_t)(nonce >> 32);
}

void chacha_block(const struct seed *seed, uint64_t nonce, uint64_t counter, uint32_t *into)
{
    uint32_t start[CHACHA_WORDS];
    uint32_t state[CHACHA_WORDS];
    set_up(start, seed, nonce, counter);
    memcpy(state, start, sizeof state);
    for (uint32_t round = 0; round < 20; round += 2)
        DOUBLE_ROUND(state);
    for (size_t i = 0; i < CHACHA_WORDS; i++)
        into[i] = state[i] + start[i];
}

#if defined(HAVE_X86) || defined(HAVE_NEON)
/* A vector that holds the same word of every block in a batch. */
typedef uint32_t lanes __attribute__((vector_size(4 * CHACHA_BATCH)));

static ALWAYS_INLINE void batch_in_lanes(const uint32_t *first, uint32_t *into)
{
    lanes start[CHACHA_WORDS];
    lanes state[CHACHA_WORDS];
    for (size_t i = 0; i < CHACHA_WORDS; i++)
        start[i] = (lanes){0} + first[i];
    start[COUNTER] += (lanes){0, 1, 2, 3, 4, 5, 6, 7};
    /* Carry into the high word where the low word wrapped. A true comparison gives -1. */
    start[COUNTER + 1] -= (lanes)(start[COUNTER] < first[COUNTER]);
    memcpy(state, start, sizeof state);
    for (uint32_t round = 0; round < 20; round += 2)
        DOUBLE_ROUND(state);
    for (size_t i = 0; i < CHACHA_WORDS; i++) {
        const lanes sum = state[i] + start[i];
        for (size_t lane = 0; lane < CHACHA_BATCH; lane++)
            into[lane * CHACHA_WORDS + i] = sum[lane];
    }
}

static void batch_baseline(const uint32_t *first, uint32_t *into)
{
    batch_in_lanes(first, into);
}
#endif

#ifdef HAVE_X86
FOR_AVX2 static void batch_avx2(const uint32_t *first, uint32_t *into)
{
    batch_in_lanes(first, into);
}
#endif

#ifdef HAVE_AVX512
FOR_AVX512 static void batch_avx512(const uint32_t *first, uint32_t *into)
{
    batch_in_lanes(first, into);
}
#endif

void chacha_batch(const struct seed *seed, uint64_t nonce, uint64_t counter, uint32_t *into)
{
    static void (*const batches[SIMD_COUNT])(const uint32_t *, uint32_t *) = {
        [SIMD_SCALAR] = NULL,
#ifdef HAVE_X86
        [SIMD_SSE2] = batch_baseline, [SIMD_AVX2] = batch_avx2,
#endif
#ifdef HAVE_AVX512
        [SIMD_AVX512] = batch_avx512,
#endif
#ifdef HAVE_NEON
        [SIMD_NEON] = batch_baseline,
#endif
    };
    if (batches[simd_chosen]) {
        uint32_t first[CHACHA_WORDS];
        set_up(first, seed, nonce, counter);
        batches[simd_chosen](first, into);
        return;
    }
    for (size_t block = 0; block < CHACHA_BATCH; block++)
        chacha_block(seed, nonce, counter + block, into + block * CHACHA_WORDS);
}
