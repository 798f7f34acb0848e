/* The primitives of masks.h: x86, 16 bytes at a time. */
#ifndef DEAL_SCAN_MASKS_SSE2_H
#define DEAL_SCAN_MASKS_SSE2_H

#ifdef HAVE_X86
#include <emmintrin.h>

#define FOR_SSE2 __attribute__((target("sse2")))

FOR_SSE2 static inline __m128i equal_bytes_sse2(const uint8_t *at, uint8_t byte)
{
    return _mm_cmpeq_epi8(_mm_loadu_si128((const void *)at), _mm_set1_epi8((char)byte));
}

FOR_SSE2 static inline uint64_t match_16(const uint8_t *at, uint8_t byte)
{
    return (uint16_t)_mm_movemask_epi8(equal_bytes_sse2(at, byte));
}

FOR_SSE2 static inline uint64_t match_sse2(const uint8_t *bytes, uint8_t byte)
{
    return match_16(bytes, byte) | match_16(bytes + 16, byte) << 16 |
           match_16(bytes + 32, byte) << 32 | match_16(bytes + 48, byte) << 48;
}

FOR_SSE2 static inline uint64_t match_any_sse2(const uint8_t *at, uint8_t first, uint8_t second,
                                               uint8_t third)
{
    uint64_t mask = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < MASK_BYTES; i += 16) {
        const __m128i equal = _mm_or_si128(
            equal_bytes_sse2(at + i, first),
            _mm_or_si128(equal_bytes_sse2(at + i, second), equal_bytes_sse2(at + i, third)));
        mask |= (uint64_t)(uint16_t)_mm_movemask_epi8(equal) << i;
    }
    return mask;
}

FOR_SSE2 static inline uint64_t tally_sse2(const uint8_t *stride, uint8_t byte)
{
    /* A byte that matches compares as -1, so subtracting counts it. The SAD then adds up the
     * bytes. */
    __m128i counts = _mm_setzero_si128();
    for (size_t at = 0; at < STRIDE; at += 32)
        counts = _mm_sub_epi8(counts, _mm_add_epi8(equal_bytes_sse2(stride + at, byte),
                                                   equal_bytes_sse2(stride + at + 16, byte)));
    const __m128i sums = _mm_sad_epu8(counts, _mm_setzero_si128());
    return (uint32_t)(_mm_cvtsi128_si32(sums) + _mm_extract_epi16(sums, 4));
}

FOR_SSE2 static inline uint64_t within_sse2(const uint8_t *at, uint8_t low, uint8_t high)
{
    uint64_t mask = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < MASK_BYTES; i += 16) {
        const __m128i above =
            _mm_sub_epi8(_mm_loadu_si128((const void *)(at + i)), _mm_set1_epi8((char)low));
        const __m128i capped = _mm_min_epu8(above, _mm_set1_epi8((char)(high - low)));
        mask |= (uint64_t)(uint16_t)_mm_movemask_epi8(_mm_cmpeq_epi8(above, capped)) << i;
    }
    return mask;
}

static const struct masks masks_sse2 = {match_sse2, match_any_sse2, within_sse2, parity_by_shifts,
                                        tally_sse2};

#define WITH_SSE2(X) X(sse2, FOR_SSE2, SIMD_SSE2)
#else
#define WITH_SSE2(X)
#endif

#endif
