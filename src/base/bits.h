/* Word arithmetic that gives the same answer at any byte order and word size. */
#ifndef DEAL_BASE_BITS_H
#define DEAL_BASE_BITS_H

#include "base/platform.h"

#include <string.h>

/* Returns the number of bits that are set. */
static ALWAYS_INLINE uint32_t bits_count(uint64_t word)
{
#ifdef HAVE_BUILTINS
    return (uint32_t)__builtin_popcountll(word);
#else
    /* Count the bits of each pair, then of each nibble, then of each byte. The multiplication adds
     * all eight bytes into the top one. */
    word -= (word >> 1) & 0x5555555555555555U;
    word = (word & 0x3333333333333333U) + ((word >> 2) & 0x3333333333333333U);
    word = (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0fU;
    return (uint32_t)((word * 0x0101010101010101U) >> 56);
#endif
}

/* Returns the index of the lowest set bit. `word` must not be zero. */
static ALWAYS_INLINE uint32_t bits_lowest(uint64_t word)
{
#ifdef HAVE_BUILTINS
    return (uint32_t)__builtin_ctzll(word);
#else
    /* The mask has a 1 for each zero below the lowest set bit. */
    return bits_count(~word & (word - 1));
#endif
}

/* Returns the index of the highest set bit, plus one. `word` must not be zero. */
static ALWAYS_INLINE uint32_t bits_width(uint64_t word)
{
#ifdef HAVE_BUILTINS
    return 64 - (uint32_t)__builtin_clzll(word);
#else
    /* Copy the highest set bit into every bit below it, and count the result. */
    for (uint32_t shift = 1; shift < 64; shift *= 2)
        word |= word >> shift;
    return bits_count(word);
#endif
}

/* A word with its lowest `count` bits set, for a count from 1 to 64. */
static ALWAYS_INLINE uint64_t bits_below(size_t count)
{
    return UINT64_MAX >> (64 - count);
}

/* An unsigned integer of 128 bits. */
struct wide {
    uint64_t high, low;
};

/* Returns the full 128-bit product, which is put together from the products of 32-bit halves. */
static inline struct wide bits_multiply(uint64_t a, uint64_t b)
{
    const uint64_t low = (a & UINT32_MAX) * (b & UINT32_MAX);
    const uint64_t left = (a >> 32) * (b & UINT32_MAX) + (low >> 32);
    const uint64_t right = (a & UINT32_MAX) * (b >> 32) + (left & UINT32_MAX);
    return (struct wide){(a >> 32) * (b >> 32) + (left >> 32) + (right >> 32), a * b};
}

static inline struct wide bits_add(struct wide sum, uint64_t term)
{
    return (struct wide){sum.high + (sum.low + term < term), sum.low + term};
}

/* Divides `rest` by `divisor`, returns the quotient and sets `*remainder`. The quotient must fit in
 * 64 bits, which it does if `rest.high` is less than the divisor. */
static inline uint64_t bits_divide(struct wide rest, uint64_t divisor, uint64_t *remainder)
{
    if (rest.high == 0) {
        *remainder = rest.low % divisor;
        return rest.low / divisor;
    }
    /* Long division: the quotient enters `low` as the dividend leaves it. */
    for (uint32_t bit = 0; bit < 64; bit++) {
        const bool carry = rest.high >> 63;
        rest = (struct wide){rest.high << 1 | rest.low >> 63, rest.low << 1};
        if (carry || rest.high >= divisor)
            rest = (struct wide){rest.high - divisor, rest.low | 1};
    }
    *remainder = rest.high;
    return rest.low;
}

/* Little-endian loads and stores. Compilers turn each into one instruction. */
static ALWAYS_INLINE uint32_t bits_load32(const uint8_t *at)
{
    return (uint32_t)at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static ALWAYS_INLINE uint64_t bits_load64(const uint8_t *at)
{
    return bits_load32(at) | (uint64_t)bits_load32(at + 4) << 32;
}

static ALWAYS_INLINE void bits_store32(uint8_t *at, uint32_t word)
{
    at[0] = (uint8_t)word;
    at[1] = (uint8_t)(word >> 8);
    at[2] = (uint8_t)(word >> 16);
    at[3] = (uint8_t)(word >> 24);
}

static ALWAYS_INLINE void bits_store64(uint8_t *at, uint64_t word)
{
    bits_store32(at, (uint32_t)word);
    bits_store32(at + 4, (uint32_t)(word >> 32));
}

/* These two reinterpret the IEEE 754 bits of a double as an integer, and back. */
static inline uint64_t bits_of_double(double value)
{
    uint64_t word;
    memcpy(&word, &value, sizeof word);
    return word;
}

static inline double bits_to_double(uint64_t word)
{
    double value;
    memcpy(&value, &word, sizeof value);
    return value;
}

#endif
