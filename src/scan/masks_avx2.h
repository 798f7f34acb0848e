/* The primitives of masks.h: x86, 32 bytes at a time. */
#ifndef DEAL_SCAN_MASKS_AVX2_H
#define DEAL_SCAN_MASKS_AVX2_H

#ifdef HAVE_X86
#include <immintrin.h>

FOR_AVX2 static inline __m256i equal_bytes_avx2(const uint8_t *at, uint8_t byte)
{
    return _mm256_cmpeq_epi8(_mm256_loadu_si256((const void *)at), _mm256_set1_epi8((char)byte));
}

/* Returns the top bit of each of 64 bytes. */
FOR_AVX2 static inline uint64_t gather_avx2(__m256i low, __m256i high)
{
    return (uint32_t)_mm256_movemask_epi8(low) | (uint64_t)(uint32_t)_mm256_movemask_epi8(high)
                                                     << 32;
}

FOR_AVX2 static inline uint64_t match_avx2(const uint8_t *at, uint8_t byte)
{
    return gather_avx2(equal_bytes_avx2(at, byte), equal_bytes_avx2(at + 32, byte));
}

FOR_AVX2 static inline __m256i equal_any_avx2(const uint8_t *at, uint8_t first, uint8_t second,
                                              uint8_t third)
{
    return _mm256_or_si256(
        equal_bytes_avx2(at, first),
        _mm256_or_si256(equal_bytes_avx2(at, second), equal_bytes_avx2(at, third)));
}

FOR_AVX2 static inline uint64_t match_any_avx2(const uint8_t *at, uint8_t first, uint8_t second,
                                               uint8_t third)
{
    return gather_avx2(equal_any_avx2(at, first, second, third),
                       equal_any_avx2(at + 32, first, second, third));
}

FOR_AVX2 static inline __m256i equal_in_64(const uint8_t *bytes, uint8_t byte)
{
    return _mm256_add_epi8(equal_bytes_avx2(bytes, byte), equal_bytes_avx2(bytes + 32, byte));
}

FOR_AVX2 static inline uint64_t tally_avx2(const uint8_t *stride, uint8_t byte)
{
    /* A byte that matches compares as -1, so subtracting counts it. The SAD then adds up the
     * bytes. */
    __m256i counts = _mm256_setzero_si256();
#pragma GCC unroll 8
    for (const uint8_t *at = stride; at < stride + STRIDE; at += MASK_BYTES + MASK_BYTES)
        counts = _mm256_sub_epi8(
            counts, _mm256_add_epi8(equal_in_64(at, byte), equal_in_64(at + MASK_BYTES, byte)));
    const __m256i sums = _mm256_sad_epu8(counts, _mm256_setzero_si256());
    const __m128i halves =
        _mm_add_epi64(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1));
    return (uint32_t)(_mm_cvtsi128_si32(halves) + _mm_extract_epi16(halves, 4));
}

/* Sets the top bit of each byte that is out of the range. Subtracting `low` moves the range to
 * start at 0, and the saturating addition then moves it to end at 127. */
FOR_AVX2 static inline __m256i beyond_avx2(const uint8_t *at, uint8_t low, uint8_t high)
{
    const __m256i above =
        _mm256_sub_epi8(_mm256_loadu_si256((const void *)at), _mm256_set1_epi8((char)low));
    return _mm256_adds_epu8(above, _mm256_set1_epi8((char)(127 - (high - low))));
}

FOR_AVX2 static inline uint64_t within_avx2(const uint8_t *at, uint8_t low, uint8_t high)
{
    return ~gather_avx2(beyond_avx2(at, low, high), beyond_avx2(at + 32, low, high));
}

/* A carry-less multiplication by all ones gives the exclusive or of every prefix of the mask. */
FOR_AVX2 static inline uint64_t parity_by_product(uint64_t mask)
{
    const __m128i product =
        _mm_clmulepi64_si128(_mm_set_epi64x(0, (long long)mask), _mm_set1_epi8(-1), 0);
    memcpy(&mask, &product, sizeof mask);
    return mask;
}

static const struct masks masks_avx2 = {match_avx2, match_any_avx2, within_avx2, parity_by_product,
                                        tally_avx2};

#define WITH_AVX2(X) X(avx2, FOR_AVX2, SIMD_AVX2)
#else
#define WITH_AVX2(X)
#endif

#endif
