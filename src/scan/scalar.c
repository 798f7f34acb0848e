/* Plain C, eight bytes at a time. */
#include "scan/loops.h"

#define TARGET

/* A word with a 1 in each byte where `at` has `byte`. No carry crosses between bytes. */
static inline uint64_t equal_bytes(const uint8_t *at, uint8_t byte)
{
    const uint64_t low_bits = 0x7f7f7f7f7f7f7f7fU;
    const uint64_t difference = bits_load64(at) ^ 0x0101010101010101U * byte;
    return ~(((difference & low_bits) + low_bits) | difference | low_bits) >> 7;
}

static inline uint64_t match(const uint8_t *block, uint8_t byte)
{
    uint64_t mask = 0;
    for (size_t at = 0; at < BLOCK; at += 8)
        mask |= equal_bytes(block + at, byte) * 0x0102040810204080U >> 56 << at;
    return mask;
}

static inline uint64_t tally(const uint8_t *stride, uint8_t byte)
{
    uint64_t counts = 0;
    for (size_t at = 0; at < STRIDE; at += 8)
        counts += equal_bytes(stride + at, byte);
    const uint64_t pairs = (counts & 0x00ff00ff00ff00ffU) + (counts >> 8 & 0x00ff00ff00ff00ffU);
    return pairs * 0x0001000100010001U >> 48;
}

DEFINE_KERNEL(kernel_scalar);
