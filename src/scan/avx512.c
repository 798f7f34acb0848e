/* x86, 64 bytes at a time. */
#include "scan/loops.h"

#ifdef HAVE_AVX512
#include <immintrin.h>

#define TARGET FOR_AVX512

TARGET static inline uint64_t match(const uint8_t *block, uint8_t byte)
{
    return _mm512_cmpeq_epi8_mask(_mm512_loadu_si512(block), _mm512_set1_epi8((char)byte));
}

TARGET static inline uint64_t tally(const uint8_t *stride, uint8_t byte)
{
    uint64_t count = 0;
    for (size_t at = 0; at < STRIDE; at += BLOCK + BLOCK)
        count +=
            bits_count(match(stride + at, byte)) + bits_count(match(stride + at + BLOCK, byte));
    return count;
}

DEFINE_KERNEL(kernel_avx512);
#endif
