#include "base/simd.h"

#include <string.h>

enum simd simd_chosen = SIMD_SCALAR;

const char *simd_name(enum simd simd)
{
    static const char *const names[SIMD_COUNT] = {"scalar", "sse2", "avx2", "avx512", "neon"};
    return names[simd];
}

bool simd_available(enum simd simd)
{
#ifdef HAVE_X86
    if (simd == SIMD_SSE2)
        return __builtin_cpu_supports("sse2");
    if (simd == SIMD_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
               __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt") &&
               __builtin_cpu_supports("pclmul");
#endif
#ifdef HAVE_AVX512
    if (simd == SIMD_AVX512)
        return simd_available(SIMD_AVX2) && __builtin_cpu_supports("avx512bw") &&
               __builtin_cpu_supports("avx512vl");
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
