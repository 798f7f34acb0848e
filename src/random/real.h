/* The two transcendental functions that sampling needs. C libraries round theirs differently, and
 * one bit can move a pick, so these use only the operations that IEEE 754 defines exactly. Both are
 * within 4 units in the last place. */
#ifndef DEAL_RANDOM_REAL_H
#define DEAL_RANDOM_REAL_H

#include "base/platform.h"

#include <float.h>

#ifdef __FAST_MATH__
#error "-ffast-math would change what a seed picks"
#endif
#if DBL_MANT_DIG != 53 || FLT_EVAL_METHOD < 0 || FLT_EVAL_METHOD == 2
#error "doubles must be computed in IEEE 754 binary64; on 32-bit x86, use -msse2 -mfpmath=sse"
#endif

/* Returns log(1 + x), for finite x > -1. */
double real_log1p(double x);

/* Replaces each value x by real_log1p(x). One logarithm has a long latency, but the processor can
 * overlap those of a batch. */
#define REAL_BATCH 8
void real_log1p_batch(double values[REAL_BATCH]);

/* Returns exp(x) - 1, for x from -700 to 700. */
double real_expm1(double x);

#endif
