/* x86, 16 bytes at a time. */
#include "scan/loops.h"

#ifdef HAVE_X86
#include <emmintrin.h>

#define TARGET __attribute__((target("sse2")))

TARGET static inline __m128i equal_bytes(const uint8_t *at, uint8_t byte)
{
    return _mm_cmpeq_epi8(_mm_loadu_si128((const void *)at), _mm_set1_epi8((char)byte));
}

TARGET static inline uint64_t match_16(const uint8_t *at, uint8_t byte)
{
    return (uint16_t)_mm_movemask_epi8(equal_bytes(at, byte));
}

TARGET static inline uint64_t match(const uint8_t *block, uint8_t byte)
{
    return match_16(block, byte) | match_16(block + 16, byte) << 16 |
           match_16(block + 32, byte) << 32 | match_16(block + 48, byte) << 48;
}

TARGET static inline uint64_t tally(const uint8_t *stride, uint8_t byte)
{
    __m128i counts = _mm_setzero_si128();
    for (size_t at = 0; at < STRIDE; at += 32)
        counts = _mm_sub_epi8(counts, _mm_add_epi8(equal_bytes(stride + at, byte),
                                                   equal_bytes(stride + at + 16, byte)));
    const __m128i sums = _mm_sad_epu8(counts, _mm_setzero_si128());
    return (uint32_t)(_mm_cvtsi128_si32(sums) + _mm_extract_epi16(sums, 4));
}

DEFINE_KERNEL(kernel_sse2);
#endif
