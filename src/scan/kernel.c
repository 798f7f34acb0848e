#include "scan/kernel.h"

#include "base/simd.h"

const struct kernel *kernel_chosen(void)
{
    static const struct kernel *const kernels[SIMD_COUNT] = {
        [SIMD_SCALAR] = &kernel_scalar,
#ifdef HAVE_X86
        [SIMD_SSE2] = &kernel_sse2,     [SIMD_AVX2] = &kernel_avx2,
#endif
#ifdef HAVE_AVX512
        [SIMD_AVX512] = &kernel_avx512,
#endif
#ifdef HAVE_NEON
        [SIMD_NEON] = &kernel_neon,
#endif
    };
    return kernels[simd_chosen];
}
