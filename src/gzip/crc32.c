/* A CRC is the remainder when the message, taken as a polynomial over GF(2) and multiplied by x^32,
 * is divided by a fixed polynomial. Polynomials are reflected here: the lowest bit has the highest
 * power. Each method below extends a remainder by more bytes. */
#include "gzip/crc32.h"

#include "base/bits.h"
#include "base/simd.h"

#include <pthread.h>

#ifdef HAVE_PCLMUL
#include <immintrin.h>
#endif

/* If the build may assume the ARM CRC instruction, as on macOS, no check is needed at run time. */
#if defined(HAVE_NEON) && defined(__ARM_FEATURE_CRC32)
#include <arm_acle.h>
#define FOR_ARM_CRC
#define CPU_HAS_ARM_CRC true
#elif defined(HAVE_ARM_CRC)
#include <arm_acle.h>
#include <sys/auxv.h>
#define FOR_ARM_CRC __attribute__((target("+crc")))
#define CPU_HAS_ARM_CRC (getauxval(AT_HWCAP) & HWCAP_CRC32)
#endif

enum { SLICES = 16 };

/* slices[n][b] is the remainder of the byte b followed by n zero bytes. */
static uint32_t slices[SLICES][256];

static uint32_t times_power_of_x(uint32_t remainder, uint32_t power)
{
    for (; power > 0; power--)
        /* 0xedb88320 is the CRC-32 polynomial, reflected. */
        remainder = remainder >> 1 ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
}

static void build_slices(void)
{
    for (uint32_t byte = 0; byte < 256; byte++)
        slices[0][byte] = times_power_of_x(byte, 8);
    for (size_t zeros = 1; zeros < SLICES; zeros++) {
        for (size_t byte = 0; byte < 256; byte++) {
            const uint32_t shorter = slices[zeros - 1][byte];
            slices[zeros][byte] = shorter >> 8 ^ slices[0][shorter & 0xff];
        }
    }
}

/* Returns the remainder of the four bytes of `word` followed by `zeros` zero bytes. */
static ALWAYS_INLINE uint32_t slice_word(uint32_t word, size_t zeros)
{
    return slices[zeros + 3][word & 0xff] ^ slices[zeros + 2][word >> 8 & 0xff] ^
           slices[zeros + 1][word >> 16 & 0xff] ^ slices[zeros][word >> 24];
}

static uint32_t by_tables(uint32_t remainder, struct span bytes)
{
    for (; bytes.size >= SLICES; bytes = span_from(bytes, SLICES))
        remainder = slice_word(bits_load32(bytes.data + 12), 0) ^
                    slice_word(bits_load32(bytes.data + 8), 4) ^
                    slice_word(bits_load32(bytes.data + 4), 8) ^
                    slice_word(bits_load32(bytes.data) ^ remainder, 12);
    for (size_t i = 0; i < bytes.size; i++)
        remainder = remainder >> 8 ^ slices[0][(remainder ^ bytes.data[i]) & 0xff];
    return remainder;
}

#ifdef HAVE_PCLMUL
#define FOLD by_folding_16
#define NARROWER by_tables
#define TARGET "sse2,pclmul"
#define VECTOR __m128i
#define MULTIPLY _mm_clmulepi64_si128
#define FACTORS _mm_set_epi64x(0x1d9513d7, 0x8f352d95)
#include "gzip/crc32_fold.h"
#endif

#if defined(HAVE_PCLMUL) && defined(HAVE_VPCLMUL)
#define FOLD by_folding_32
#define NARROWER by_folding_16
#define TARGET "avx2,pclmul,vpclmulqdq"
#define VECTOR __m256i
#define MULTIPLY _mm256_clmulepi64_epi128
#define FACTORS _mm256_broadcastsi128_si256(_mm_set_epi64x(0x910eeec1, 0x33fff533))
#include "gzip/crc32_fold.h"

#define FOLD by_folding_64
#define NARROWER by_folding_16
#define TARGET "avx512f,pclmul,vpclmulqdq"
#define VECTOR __m512i
#define MULTIPLY _mm512_clmulepi64_epi128
#define FACTORS _mm512_broadcast_i32x4(_mm_set_epi64x(0xe95c1271, 0xce3371cb))
#include "gzip/crc32_fold.h" /* NOLINT(readability-duplicate-include) */
#endif

#ifdef FOR_ARM_CRC
FOR_ARM_CRC static uint32_t by_arm_crc(uint32_t remainder, struct span bytes)
{
    for (; bytes.size >= 8; bytes = span_from(bytes, 8))
        remainder = __crc32d(remainder, bits_load64(bytes.data));
    return by_tables(remainder, bytes);
}
#endif

static uint32_t extend(uint32_t remainder, struct span bytes)
{
#if defined(HAVE_PCLMUL) && defined(HAVE_VPCLMUL)
    if (simd_chosen >= SIMD_AVX2 && simd_x86_has(X86_VPCLMUL))
        return simd_chosen == SIMD_AVX512 && simd_x86_has(X86_AVX512)
                   ? by_folding_64(remainder, bytes)
                   : by_folding_32(remainder, bytes);
#endif
#ifdef HAVE_PCLMUL
    if (simd_chosen != SIMD_SCALAR && simd_x86_has(X86_PCLMUL))
        return by_folding_16(remainder, bytes);
#endif
#ifdef FOR_ARM_CRC
    if (simd_chosen != SIMD_SCALAR && CPU_HAS_ARM_CRC)
        return by_arm_crc(remainder, bytes);
#endif
    return by_tables(remainder, bytes);
}

uint32_t crc32_update(uint32_t crc, struct span bytes)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_slices);
    return ~extend(~crc, bytes);
}

static uint32_t multiply(uint32_t a, uint32_t b)
{
    uint32_t product = 0;
    for (; a != 0; a <<= 1, b = times_power_of_x(b, 1))
        product ^= a >> 31 ? b : 0;
    return product;
}

/* Each byte of the second text multiplies the first one's remainder by x^8. The inversions at the
 * start and the end of a CRC cancel. */
uint32_t crc32_join(uint32_t first, uint32_t second, size_t second_size)
{
    for (uint32_t power = 0x80000000 >> 8; second_size > 0; second_size /= 2) {
        first = second_size % 2 ? multiply(first, power) : first;
        power = multiply(power, power);
    }
    return first ^ second;
}
