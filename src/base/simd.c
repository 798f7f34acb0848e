#include "base/simd.h"

#include <string.h>

#ifdef HAVE_X86
#include <cpuid.h>
#endif

enum simd simd_chosen = SIMD_SCALAR;

const char *simd_name(enum simd simd)
{
    static const char *const names[SIMD_COUNT] = {"scalar", "sse2", "avx2", "avx512", "neon"};
    return names[simd];
}

#ifdef HAVE_X86
static bool has_all(uint32_t word, uint32_t bits)
{
    return (word & bits) == bits;
}

/* Returns the low half of XCR0, whose bits say which registers the operating system saves for each
 * thread. */
static uint32_t saved_registers(void)
{
    uint32_t low = 0;
    __asm__ volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
    return low;
}

/* Returns the set of x86_feature bits. It avoids __builtin_cpu_supports(), which needs a run-time
 * library that some toolchains lack. */
static uint32_t ask_processor(void)
{
    enum { YMM_STATE = 0x06, ZMM_STATE = 0xe6 };
    struct {
        uint32_t a, b, c, d;
    } basic = {0}, extended = {0};
    __get_cpuid(1, &basic.a, &basic.b, &basic.c, &basic.d);
    __get_cpuid_count(7, 0, &extended.a, &extended.b, &extended.c, &extended.d);
    const uint32_t saved = basic.c & bit_OSXSAVE ? saved_registers() : 0;
    const bool avx2 = has_all(saved, YMM_STATE) &&
                      has_all(basic.c, bit_AVX | bit_POPCNT | bit_PCLMUL) &&
                      has_all(extended.b, bit_AVX2 | bit_BMI | bit_BMI2);
    const bool avx512 = avx2 && has_all(saved, ZMM_STATE) &&
                        has_all(extended.b, bit_AVX512F | bit_AVX512BW | bit_AVX512VL);
    return (basic.d & bit_SSE2 ? X86_SSE2 : 0) | (basic.c & bit_PCLMUL ? X86_PCLMUL : 0) |
           (avx2 ? X86_AVX2 : 0) | (avx512 ? X86_AVX512 : 0) |
           (avx2 && extended.c & bit_VPCLMULQDQ ? X86_VPCLMUL : 0);
}

bool simd_x86_has(enum x86_feature feature)
{
    /* Remember the answer, because CPUID takes microseconds in a virtual machine. */
    static _Atomic uint32_t features;
    if (features == 0)
        features = ask_processor();
    return features & feature;
}
#endif

bool simd_available(enum simd simd)
{
#ifdef HAVE_X86
    if (simd == SIMD_SSE2)
        return simd_x86_has(X86_SSE2);
    if (simd == SIMD_AVX2)
        return simd_x86_has(X86_AVX2);
#endif
#ifdef HAVE_AVX512
    if (simd == SIMD_AVX512)
        return simd_x86_has(X86_AVX512);
#endif
#ifdef HAVE_NEON
    if (simd == SIMD_NEON)
        return true;
#endif
    return simd == SIMD_SCALAR;
}

bool simd_choose(const char *name)
{
    for (int i = SIMD_COUNT - 1; i >= 0; i--) {
        const enum simd simd = (enum simd)i;
        if (simd_available(simd) && (!name || !*name || strcmp(name, simd_name(simd)) == 0)) {
            simd_chosen = simd;
            return true;
        }
    }
    return false;
}
