/* Text as bit masks, 64 bytes at a time: bit i of a mask describes byte i.
 *
 * Each instruction set supplies a few primitives. Logic is written once over them, as an
 * ALWAYS_INLINE function whose first argument is a `const struct masks *`, and compiled for each:
 *
 *     #define VARIANT(set, target, simd) \
 *         target static size_t find_##set(struct span text) { return find(&masks_##set, text); }
 *     #define ENTRY(set, target, simd) [simd] = find_##set,
 *     FOR_EACH_SIMD(VARIANT)
 *     static size_t (*const finders[SIMD_COUNT])(struct span) = {FOR_EACH_SIMD(ENTRY)};
 */
#ifndef DEAL_SCAN_MASKS_H
#define DEAL_SCAN_MASKS_H

#include "base/bits.h"
#include "base/simd.h"

enum { MASK_BYTES = 64, STRIDE = 1024 };

struct masks {
    /* Returns the mask of the 64 bytes at `at` that equal `byte`. */
    uint64_t (*match)(const uint8_t *at, uint8_t byte);
    /* Returns the mask of the bytes that equal any of three, which need not differ. Gathering a
     * mask costs more than comparing, so this is cheaper than calling match() for each. */
    uint64_t (*match_any)(const uint8_t *at, uint8_t first, uint8_t second, uint8_t third);
    /* Returns the mask of the bytes from `low` to `high` inclusive. The two limits must both be
     * below 128, or both be 128 or more. */
    uint64_t (*within)(const uint8_t *at, uint8_t low, uint8_t high);
    /* Returns a mask whose bit i is the exclusive or of bits 0 to i of `mask`. */
    uint64_t (*parity)(uint64_t mask);
    /* Returns the number of occurrences of `byte` in the STRIDE bytes at `at`. */
    uint64_t (*tally)(const uint8_t *at, uint8_t byte);
};

/* Returns a mask of the bytes that lie within the text, when `left` bytes remain. `left` must be at
 * least 1. */
static ALWAYS_INLINE uint64_t mask_valid(size_t left)
{
    return left < MASK_BYTES ? bits_below(left) : UINT64_MAX;
}

static inline uint64_t parity_by_shifts(uint64_t mask)
{
    mask ^= mask << 1;
    mask ^= mask << 2;
    mask ^= mask << 4;
    mask ^= mask << 8;
    mask ^= mask << 16;
    return mask ^ mask << 32;
}

#include "scan/masks_avx2.h"
#include "scan/masks_avx512.h"
#include "scan/masks_neon.h"
#include "scan/masks_scalar.h"
#include "scan/masks_sse2.h"

#define FOR_EACH_SIMD(X) WITH_SCALAR(X) WITH_SSE2(X) WITH_AVX2(X) WITH_AVX512(X) WITH_NEON(X)

#endif
