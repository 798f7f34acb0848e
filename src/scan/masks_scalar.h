/* The primitives of masks.h: plain C, eight bytes at a time. */
#ifndef DEAL_SCAN_MASKS_SCALAR_H
#define DEAL_SCAN_MASKS_SCALAR_H

/* Returns a word with a 1 in each byte where the eight bytes at `at` equal `byte`. Adding 0x7f sets
 * the top bit of each byte whose low bits differ, and no carry crosses between bytes. */
static inline uint64_t equal_bytes_scalar(const uint8_t *at, uint8_t byte)
{
    const uint64_t low_bits = 0x7f7f7f7f7f7f7f7fU;
    const uint64_t difference = bits_load64(at) ^ 0x0101010101010101U * byte;
    return ~(((difference & low_bits) + low_bits) | difference | low_bits) >> 7;
}

/* Takes eight bytes that are each 0 or 1, and returns them as eight bits. The multiplication
 * collects them in the top byte. */
static inline uint64_t gather_scalar(uint64_t flags)
{
    return flags * 0x0102040810204080U >> 56;
}

static inline uint64_t match_scalar(const uint8_t *bytes, uint8_t byte)
{
    uint64_t mask = 0;
    for (size_t at = 0; at < MASK_BYTES; at += 8)
        mask |= gather_scalar(equal_bytes_scalar(bytes + at, byte)) << at;
    return mask;
}

static inline uint64_t match_any_scalar(const uint8_t *bytes, uint8_t first, uint8_t second,
                                        uint8_t third)
{
    uint64_t mask = 0;
    for (size_t at = 0; at < MASK_BYTES; at += 8)
        mask |= gather_scalar(equal_bytes_scalar(bytes + at, first) |
                              equal_bytes_scalar(bytes + at, second) |
                              equal_bytes_scalar(bytes + at, third))
                << at;
    return mask;
}

static inline uint64_t tally_scalar(const uint8_t *stride, uint8_t byte)
{
    uint64_t counts = 0;
    for (size_t at = 0; at < STRIDE; at += 8)
        counts += equal_bytes_scalar(stride + at, byte);
    /* Add the bytes in pairs, and then add the four sums into the top 16 bits. */
    const uint64_t pairs = (counts & 0x00ff00ff00ff00ffU) + (counts >> 8 & 0x00ff00ff00ff00ffU);
    return pairs * 0x0001000100010001U >> 48;
}

/* Compares the low seven bits of each byte by subtraction, with the top bit set so that no borrow
 * crosses between bytes. The byte's own top bit must equal that of `low`. */
static inline uint64_t within_scalar(const uint8_t *at, uint8_t low, uint8_t high)
{
    const uint64_t ones = 0x0101010101010101U;
    const uint64_t tops = ones << 7;
    uint64_t mask = 0;
    for (size_t i = 0; i < MASK_BYTES; i += 8) {
        const uint64_t word = bits_load64(at + i);
        const uint64_t from_low = (word | tops) - ones * (low & 0x7fU);
        const uint64_t to_high = ones * (high | 0x80U) - (word & ~tops);
        const uint64_t inside = from_low & to_high & ~(word ^ ones * low) & tops;
        mask |= gather_scalar(inside >> 7) << i;
    }
    return mask;
}

static const struct masks masks_scalar = {match_scalar, match_any_scalar, within_scalar,
                                          parity_by_shifts, tally_scalar};

#define WITH_SCALAR(X) X(scalar, , SIMD_SCALAR)

#endif
