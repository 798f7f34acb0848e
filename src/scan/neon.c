/* Little-endian AArch64, 16 bytes at a time. */
#include "scan/loops.h"

#ifdef HAVE_NEON
#include <arm_neon.h>

#define TARGET

static inline uint8x16_t equal_bytes(const uint8_t *at, uint8_t byte)
{
    return vceqq_u8(vld1q_u8(at), vdupq_n_u8(byte));
}

/* Each equal byte keeps the bit that it will have in the mask. */
static inline uint8x16_t equal_bits(const uint8_t *at, uint8_t byte)
{
    return vandq_u8(equal_bytes(at, byte), vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201U)));
}

/* There is no instruction to gather a mask, so add neighbours until eight bytes are one. */
static inline uint64_t match(const uint8_t *block, uint8_t byte)
{
    const uint8x16_t low = vpaddq_u8(equal_bits(block, byte), equal_bits(block + 16, byte));
    const uint8x16_t high = vpaddq_u8(equal_bits(block + 32, byte), equal_bits(block + 48, byte));
    const uint8x16_t fours = vpaddq_u8(low, high);
    return vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(fours, fours)), 0);
}

static inline uint64_t tally(const uint8_t *stride, uint8_t byte)
{
    uint8x16_t counts = vdupq_n_u8(0);
    for (size_t at = 0; at < STRIDE; at += 32)
        counts = vsubq_u8(
            counts, vaddq_u8(equal_bytes(stride + at, byte), equal_bytes(stride + at + 16, byte)));
    return vaddlvq_u8(counts);
}

DEFINE_KERNEL(kernel_neon);
#endif
