/* Which vector instructions the scanning kernels and the generator use. */
#ifndef DEAL_BASE_SIMD_H
#define DEAL_BASE_SIMD_H

#include "base/platform.h"

enum simd { SIMD_SCALAR, SIMD_SSE2, SIMD_AVX2, SIMD_AVX512, SIMD_NEON, SIMD_COUNT };

/* The instruction set in use. It is SIMD_SCALAR until simd_choose() is called, which must happen
 * before any thread starts. */
extern enum simd simd_chosen;

const char *simd_name(enum simd simd);

/* Returns true if both this build and this processor support the instruction set. */
bool simd_available(enum simd simd);

/* Sets `simd_chosen` to the set called `name`, or to the best available one if `name` is NULL or
 * empty. Returns false if the name is unknown or the set is unavailable. */
bool simd_choose(const char *name);

#ifdef HAVE_X86
/* X86_AVX2 and X86_AVX512 each stand for all the extensions that FOR_AVX2 or FOR_AVX512 lists.
 * X86_VPCLMUL is carry-less multiplication on vectors as wide as those two features provide. */
enum x86_feature { X86_SSE2 = 1, X86_PCLMUL = 2, X86_AVX2 = 4, X86_AVX512 = 8, X86_VPCLMUL = 16 };

/* Returns true if the processor has the feature and the operating system allows its use. Any thread
 * may call this. */
bool simd_x86_has(enum x86_feature feature);
#endif

/* Attributes that let a function use more instructions. Call such a function only if the matching
 * instruction set has been chosen. */
#define FOR_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt,pclmul")))
#define FOR_AVX512 __attribute__((target("avx512bw,avx512vl,bmi,bmi2,popcnt,pclmul")))

#endif
