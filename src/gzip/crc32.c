/* A CRC is the remainder of the message, as a polynomial over GF(2), times x^32. Polynomials are
 * reflected here: the lowest bit has the highest power. Each method below extends a remainder. */
#include "gzip/crc32.h"

#include "base/bits.h"
#include "base/simd.h"

#include <pthread.h>

#ifdef HAVE_PCLMUL
#include <immintrin.h>
#endif
#ifdef HAVE_ARM_CRC
#include <arm_acle.h>
#include <sys/auxv.h>
#endif

enum { SLICES = 16 };

/* The remainder of each byte followed by 0 to 15 zero bytes. */
static uint32_t slices[SLICES][256];

static uint32_t times_power_of_x(uint32_t remainder, uint32_t power)
{
    for (; power > 0; power--)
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

/* The remainder of four bytes followed by zero bytes. */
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
/* Folding: 16 bytes can be removed from a message, without changing its remainder, by multiplying
 * them by x^(8n) and adding the product to the 16 bytes that lie n further on. Four vectors move
 * along in that way, so that their multiplications overlap, and the tables finish what is left.
 *
 * The factors for the two halves of the 16 bytes are x^(8n + 31) and x^(8n - 33), reduced. */
#define FACTORS_FOR_64 _mm_set_epi64x(0x1d9513d7, 0x8f352d95)
#define FACTORS_FOR_256 _mm_set_epi64x(0xe95c1271, 0xce3371cb)

#define FOR_PCLMUL __attribute__((target("sse2,pclmul")))

FOR_PCLMUL static ALWAYS_INLINE __m128i load_16(const uint8_t *at)
{
    return _mm_loadu_si128((const void *)at);
}

FOR_PCLMUL static ALWAYS_INLINE __m128i fold_16(__m128i vector, const uint8_t *onto)
{
    const __m128i low = _mm_clmulepi64_si128(vector, FACTORS_FOR_64, 0x00);
    const __m128i high = _mm_clmulepi64_si128(vector, FACTORS_FOR_64, 0x11);
    return _mm_xor_si128(_mm_xor_si128(low, load_16(onto)), high);
}

FOR_PCLMUL static uint32_t by_pclmul(uint32_t remainder, struct span bytes)
{
    __m128i sums[4];
    if (bytes.size < 2 * sizeof sums)
        return by_tables(remainder, bytes);
    __m128i a = _mm_xor_si128(load_16(bytes.data), _mm_cvtsi32_si128((int)remainder));
    __m128i b = load_16(bytes.data + 16);
    __m128i c = load_16(bytes.data + 32);
    __m128i d = load_16(bytes.data + 48);
    while ((bytes = span_from(bytes, sizeof sums)).size >= sizeof sums) {
        a = fold_16(a, bytes.data);
        b = fold_16(b, bytes.data + 16);
        c = fold_16(c, bytes.data + 32);
        d = fold_16(d, bytes.data + 48);
    }
    sums[0] = a, sums[1] = b, sums[2] = c, sums[3] = d;
    return by_tables(by_tables(0, (struct span){(const uint8_t *)sums, sizeof sums}), bytes);
}
#endif

#if defined(HAVE_PCLMUL) && defined(HAVE_VPCLMUL)
#define FOR_VPCLMUL __attribute__((target("avx512f,pclmul,vpclmulqdq")))

FOR_VPCLMUL static ALWAYS_INLINE __m512i fold_64(__m512i vector, const uint8_t *onto)
{
    const __m512i factors = _mm512_broadcast_i32x4(FACTORS_FOR_256);
    const __m512i low = _mm512_clmulepi64_epi128(vector, factors, 0x00);
    const __m512i high = _mm512_clmulepi64_epi128(vector, factors, 0x11);
    return _mm512_xor_si512(_mm512_xor_si512(low, _mm512_loadu_si512(onto)), high);
}

FOR_VPCLMUL static uint32_t by_vpclmul(uint32_t remainder, struct span bytes)
{
    __m512i sums[4];
    if (bytes.size < 2 * sizeof sums)
        return by_pclmul(remainder, bytes);
    __m512i a = _mm512_xor_si512(_mm512_loadu_si512(bytes.data),
                                 _mm512_maskz_set1_epi32(1, (int)remainder));
    __m512i b = _mm512_loadu_si512(bytes.data + 64);
    __m512i c = _mm512_loadu_si512(bytes.data + 128);
    __m512i d = _mm512_loadu_si512(bytes.data + 192);
    while ((bytes = span_from(bytes, sizeof sums)).size >= sizeof sums) {
        a = fold_64(a, bytes.data);
        b = fold_64(b, bytes.data + 64);
        c = fold_64(c, bytes.data + 128);
        d = fold_64(d, bytes.data + 192);
    }
    sums[0] = a, sums[1] = b, sums[2] = c, sums[3] = d;
    return by_pclmul(by_pclmul(0, (struct span){(const uint8_t *)sums, sizeof sums}), bytes);
}
#endif

#ifdef HAVE_ARM_CRC
__attribute__((target("+crc"))) static uint32_t by_arm_crc(uint32_t remainder, struct span bytes)
{
    for (; bytes.size >= 8; bytes = span_from(bytes, 8))
        remainder = __crc32d(remainder, bits_load64(bytes.data));
    return by_tables(remainder, bytes);
}
#endif

static uint32_t extend(uint32_t remainder, struct span bytes)
{
#if defined(HAVE_PCLMUL) && defined(HAVE_VPCLMUL)
    if (simd_chosen == SIMD_AVX512 && simd_x86_has(X86_VPCLMUL))
        return by_vpclmul(remainder, bytes);
#endif
#ifdef HAVE_PCLMUL
    if (simd_chosen != SIMD_SCALAR && simd_x86_has(X86_PCLMUL))
        return by_pclmul(remainder, bytes);
#endif
#ifdef HAVE_ARM_CRC
    if (simd_chosen != SIMD_SCALAR && getauxval(AT_HWCAP) & HWCAP_CRC32)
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
