/* Which vector instructions the scanning kernels and the generator use. */
#ifndef DEAL_BASE_SIMD_H
#define DEAL_BASE_SIMD_H

#include "base/platform.h"

enum simd { SIMD_SCALAR, SIMD_SSE2, SIMD_AVX2, SIMD_AVX512, SIMD_NEON, SIMD_COUNT };

/* Scalar until simd_choose() is called, which must happen before any thread starts. */
extern enum simd simd_chosen;

const char *simd_name(enum simd simd);

/* Whether both this build and this processor have it. */
bool simd_available(enum simd simd);

/* Chooses by name, or the best for NULL or "". Returns false if that is unknown or unavailable. */
bool simd_choose(const char *name);

#ifdef HAVE_X86
/* AVX2 and AVX512 stand for all of FOR_AVX2 and FOR_AVX512, and VPCLMUL is as wide as they are. */
enum x86_feature { X86_SSE2 = 1, X86_PCLMUL = 2, X86_AVX2 = 4, X86_AVX512 = 8, X86_VPCLMUL = 16 };

/* Whether the processor has it, and the operating system allows it. Any thread may ask. */
bool simd_x86_has(enum x86_feature feature);
#endif

/* What a function may use if it runs only when these are chosen. */
#define FOR_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt,pclmul")))
#define FOR_AVX512 __attribute__((target("avx512bw,avx512vl,bmi,bmi2,popcnt,pclmul")))

#endif
