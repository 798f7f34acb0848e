/* The primitives of masks.h: little-endian AArch64, 16 bytes at a time. */
#ifndef DEAL_SCAN_MASKS_NEON_H
#define DEAL_SCAN_MASKS_NEON_H

#ifdef HAVE_NEON
#include <arm_neon.h>

static inline uint8x16_t equal_bytes_neon(const uint8_t *at, uint8_t byte)
{
    return vceqq_u8(vld1q_u8(at), vdupq_n_u8(byte));
}

/* NEON has no instruction that gathers a mask. So each flag byte keeps only the bit that it will
 * have in the mask, and neighbours are added until every eight bytes have become one. */
static inline uint64_t gather_neon(const uint8x16_t flags[4])
{
    const uint8x16_t bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201U));
    const uint8x16_t low = vpaddq_u8(vandq_u8(flags[0], bits), vandq_u8(flags[1], bits));
    const uint8x16_t high = vpaddq_u8(vandq_u8(flags[2], bits), vandq_u8(flags[3], bits));
    const uint8x16_t fours = vpaddq_u8(low, high);
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
}

static inline uint64_t match_neon(const uint8_t *at, uint8_t byte)
{
    const uint8x16_t flags[] = {equal_bytes_neon(at, byte), equal_bytes_neon(at + 16, byte),
                                equal_bytes_neon(at + 32, byte), equal_bytes_neon(at + 48, byte)};
    return gather_neon(flags);
}

static inline uint64_t match_any_neon(const uint8_t *at, uint8_t first, uint8_t second,
                                      uint8_t third)
{
    uint8x16_t flags[4];
    for (size_t i = 0; i < 4; i++, at += 16)
        flags[i] = vorrq_u8(equal_bytes_neon(at, first),
                            vorrq_u8(equal_bytes_neon(at, second), equal_bytes_neon(at, third)));
    return gather_neon(flags);
}

static inline uint64_t tally_neon(const uint8_t *stride, uint8_t byte)
{
    uint8x16_t counts = vdupq_n_u8(0);
    for (size_t at = 0; at < STRIDE; at += 32)
        counts = vsubq_u8(counts, vaddq_u8(equal_bytes_neon(stride + at, byte),
                                           equal_bytes_neon(stride + at + 16, byte)));
    return vaddlvq_u8(counts);
}

static inline uint64_t within_neon(const uint8_t *at, uint8_t low, uint8_t high)
{
    uint8x16_t flags[4];
    for (size_t i = 0; i < 4; i++)
        flags[i] = vcleq_u8(vsubq_u8(vld1q_u8(at + 16 * i), vdupq_n_u8(low)),
                            vdupq_n_u8((uint8_t)(high - low)));
    return gather_neon(flags);
}

static const struct masks masks_neon = {match_neon, match_any_neon, within_neon, parity_by_shifts,
                                        tally_neon};

#define WITH_NEON(X) X(neon, , SIMD_NEON)
#else
#define WITH_NEON(X)
#endif

#endif
