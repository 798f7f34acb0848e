/* The primitives of masks.h: x86, 64 bytes at a time. */
#ifndef DEAL_SCAN_MASKS_AVX512_H
#define DEAL_SCAN_MASKS_AVX512_H

#ifdef HAVE_AVX512
#include <immintrin.h>

FOR_AVX512 static inline uint64_t match_avx512(const uint8_t *bytes, uint8_t byte)
{
    return _mm512_cmpeq_epi8_mask(_mm512_loadu_si512(bytes), _mm512_set1_epi8((char)byte));
}

FOR_AVX512 static inline __m512i difference_avx512(const uint8_t *at, uint8_t byte)
{
    return _mm512_xor_si512(_mm512_loadu_si512(at), _mm512_set1_epi8((char)byte));
}

/* A byte equals one of the three if the least of its differences from them is zero. */
FOR_AVX512 static inline uint64_t match_any_avx512(const uint8_t *at, uint8_t first, uint8_t second,
                                                   uint8_t third)
{
    const __m512i least = _mm512_min_epu8(
        difference_avx512(at, first),
        _mm512_min_epu8(difference_avx512(at, second), difference_avx512(at, third)));
    return _mm512_cmpeq_epi8_mask(least, _mm512_setzero_si512());
}

FOR_AVX512 static inline uint64_t tally_avx512(const uint8_t *stride, uint8_t byte)
{
    uint64_t count = 0;
    for (size_t at = 0; at < STRIDE; at += MASK_BYTES + MASK_BYTES)
        count += bits_count(match_avx512(stride + at, byte)) +
                 bits_count(match_avx512(stride + at + MASK_BYTES, byte));
    return count;
}

FOR_AVX512 static inline uint64_t within_avx512(const uint8_t *at, uint8_t low, uint8_t high)
{
    const __m512i above = _mm512_sub_epi8(_mm512_loadu_si512(at), _mm512_set1_epi8((char)low));
    return _mm512_cmple_epu8_mask(above, _mm512_set1_epi8((char)(high - low)));
}

static const struct masks masks_avx512 = {match_avx512, match_any_avx512, within_avx512,
                                          parity_by_product, tally_avx512};

#define WITH_AVX512(X) X(avx512, FOR_AVX512, SIMD_AVX512)
#else
#define WITH_AVX512(X)
#endif

#endif
