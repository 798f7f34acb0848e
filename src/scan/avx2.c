/* x86, 32 bytes at a time. */
#include "scan/loops.h"

#ifdef HAVE_X86
#include <immintrin.h>

#define TARGET FOR_AVX2

TARGET static inline __m256i equal_bytes(const uint8_t *at, uint8_t byte)
{
    return _mm256_cmpeq_epi8(_mm256_loadu_si256((const void *)at), _mm256_set1_epi8((char)byte));
}

TARGET static inline uint64_t match(const uint8_t *block, uint8_t byte)
{
    const uint64_t low = (uint32_t)_mm256_movemask_epi8(equal_bytes(block, byte));
    const uint64_t high = (uint32_t)_mm256_movemask_epi8(equal_bytes(block + 32, byte));
    return low | high << 32;
}

TARGET static inline __m256i equal_in_block(const uint8_t *block, uint8_t byte)
{
    return _mm256_add_epi8(equal_bytes(block, byte), equal_bytes(block + 32, byte));
}

TARGET static inline uint64_t tally(const uint8_t *stride, uint8_t byte)
{
    __m256i counts = _mm256_setzero_si256();
#pragma GCC unroll 8
    for (const uint8_t *at = stride; at < stride + STRIDE; at += BLOCK + BLOCK)
        counts = _mm256_sub_epi8(
            counts, _mm256_add_epi8(equal_in_block(at, byte), equal_in_block(at + BLOCK, byte)));
    const __m256i sums = _mm256_sad_epu8(counts, _mm256_setzero_si256());
    const __m128i halves =
        _mm_add_epi64(_mm256_castsi256_si128(sums), _mm256_extracti128_si256(sums, 1));
    return (uint32_t)(_mm_cvtsi128_si32(halves) + _mm_extract_epi16(halves, 4));
}

DEFINE_KERNEL(kernel_avx2);
#endif
