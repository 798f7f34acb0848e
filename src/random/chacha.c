#include "random/chacha.h"

#include "base/simd.h"

#include <string.h>
#ifdef HAVE_X86
#include <immintrin.h>
#endif

/* The indexes of the counter and the nonce in the state. Each takes two words. */
enum { COUNTER = 12, NONCE = 14 };

/* Macros, so that the same rounds serve words and vectors of words. */
#define ROTATE(word, turn) ((word) << (turn) | (word) >> (32 - (turn)))
#define MIX(rotate, a, b, d, turn) ((a) += (b), (d) = rotate((d) ^ (a), turn))
#define QUARTER(rotate, x, a, b, c, d)                                                             \
    (MIX(rotate, (x)[a], (x)[b], (x)[d], 16), MIX(rotate, (x)[c], (x)[d], (x)[b], 12),             \
     MIX(rotate, (x)[a], (x)[b], (x)[d], 8), MIX(rotate, (x)[c], (x)[d], (x)[b], 7))
#define DOUBLE_ROUND(rotate, x)                                                                    \
    (QUARTER(rotate, x, 0, 4, 8, 12), QUARTER(rotate, x, 1, 5, 9, 13),                             \
     QUARTER(rotate, x, 2, 6, 10, 14), QUARTER(rotate, x, 3, 7, 11, 15),                           \
     QUARTER(rotate, x, 0, 5, 10, 15), QUARTER(rotate, x, 1, 6, 11, 12),                           \
     QUARTER(rotate, x, 2, 7, 8, 13), QUARTER(rotate, x, 3, 4, 9, 14))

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
        DOUBLE_ROUND(ROTATE, state);
    for (size_t i = 0; i < CHACHA_WORDS; i++)
        into[i] = state[i] + start[i];
}

#if defined(HAVE_X86) || defined(HAVE_NEON)
/* A vector that holds the same word of every block in a batch. */
typedef uint32_t lanes __attribute__((vector_size(4 * CHACHA_BATCH)));

/* Sets up a batch of consecutive blocks, given the state of the first. */
static ALWAYS_INLINE void set_up_lanes(lanes *start, const uint32_t *first)
{
#pragma GCC unroll 16
    for (size_t i = 0; i < CHACHA_WORDS; i++)
        start[i] = (lanes){0} + first[i];
    start[COUNTER] += (lanes){0, 1, 2, 3, 4, 5, 6, 7};
    /* Carry into the high word where the low word wrapped. A true comparison gives -1. */
    start[COUNTER + 1] -= (lanes)(start[COUNTER] < first[COUNTER]);
}

static ALWAYS_INLINE void batch_in_lanes(const uint32_t *first, uint32_t *into)
{
    lanes start[CHACHA_WORDS];
    lanes state[CHACHA_WORDS];
    set_up_lanes(start, first);
    memcpy(state, start, sizeof state);
    for (uint32_t round = 0; round < 20; round += 2)
        DOUBLE_ROUND(ROTATE, state);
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
/* AVX2 has no rotation, but one by whole bytes is a single shuffle. */
FOR_AVX2 static inline lanes rotate_avx2(lanes words, uint32_t turn)
{
    if (turn % 8 != 0)
        return ROTATE(words, turn);
    const lanes order =
        ROTATE((lanes){0} + 0x03020100U, turn) + (lanes){0, 1, 2, 3, 0, 1, 2, 3} * 0x04040404U;
    return (lanes)_mm256_shuffle_epi8((__m256i)words, (__m256i)order);
}

/* Takes four consecutive words of all the blocks, and stores each block's four together. Each half
 * of the vectors is a 4 by 4 matrix, which two rounds of interleaving transpose. */
FOR_AVX2 static inline void store_four_words(const __m256i *words, uint32_t *into)
{
    const __m256i pairs[] = {
        _mm256_unpacklo_epi32(words[0], words[1]), _mm256_unpacklo_epi32(words[2], words[3]),
        _mm256_unpackhi_epi32(words[0], words[1]), _mm256_unpackhi_epi32(words[2], words[3])};
    const __m256i blocks[] = {
        _mm256_unpacklo_epi64(pairs[0], pairs[1]), _mm256_unpackhi_epi64(pairs[0], pairs[1]),
        _mm256_unpacklo_epi64(pairs[2], pairs[3]), _mm256_unpackhi_epi64(pairs[2], pairs[3])};
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
        _mm_storeu_si128((void *)(into + i * CHACHA_WORDS), _mm256_castsi256_si128(blocks[i]));
        _mm_storeu_si128((void *)(into + (i + 4) * CHACHA_WORDS),
                         _mm256_extracti128_si256(blocks[i], 1));
    }
}

FOR_AVX2 static void batch_avx2(const uint32_t *first, uint32_t *into)
{
    lanes start[CHACHA_WORDS];
    lanes state[CHACHA_WORDS];
    set_up_lanes(start, first);
    set_up_lanes(state, first);
    for (uint32_t round = 0; round < 20; round += 2)
        DOUBLE_ROUND(rotate_avx2, state);
    __m256i sums[CHACHA_WORDS];
#pragma GCC unroll 16
    for (size_t i = 0; i < CHACHA_WORDS; i++)
        sums[i] = (__m256i)(state[i] + start[i]);
#pragma GCC unroll 4
    for (size_t i = 0; i < CHACHA_WORDS; i += 4)
        store_four_words(sums + i, into + i);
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
