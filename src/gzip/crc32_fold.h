/* Computes the CRC by carry-less multiplication. crc32.c includes this file once for each size of
 * VECTOR.
 *
 * Sixteen bytes can be removed from a message, without changing its remainder, by multiplying them
 * by x^(8n) and adding the product to the sixteen that lie n bytes further on. Four vectors move
 * along in that way, so that their multiplications overlap, and the NARROWER method finishes what
 * is left.
 *
 * So n is the size of four vectors. FACTORS holds the multipliers for the low and the high half of
 * each sixteen bytes: the remainders of x^(8n + 31) and x^(8n - 33). */

#define STEP(sum, onto) (MULTIPLY(sum, FACTORS, 0x00) ^ (onto) ^ MULTIPLY(sum, FACTORS, 0x11))

__attribute__((target(TARGET))) static uint32_t FOLD(uint32_t remainder, struct span bytes)
{
    typedef VECTOR unaligned __attribute__((aligned(1), may_alias));
    const size_t stride = 4 * sizeof(VECTOR);
    if (bytes.size < 2 * stride)
        return NARROWER(remainder, bytes);

    const unaligned *next = (const void *)bytes.data;
    VECTOR a = next[0] ^ (VECTOR) { remainder };
    VECTOR b = next[1];
    VECTOR c = next[2];
    VECTOR d = next[3];
    while ((bytes = span_from(bytes, stride)).size >= stride) {
        next = (const void *)bytes.data;
        a = STEP(a, next[0]);
        b = STEP(b, next[1]);
        c = STEP(c, next[2]);
        d = STEP(d, next[3]);
    }
    const VECTOR sums[] = {a, b, c, d};
    uint8_t folded[sizeof sums];
    memcpy(folded, sums, sizeof sums);
    return NARROWER(NARROWER(0, (struct span){folded, sizeof folded}), bytes);
}

#undef STEP
#undef FOLD
#undef NARROWER
#undef TARGET
#undef VECTOR
#undef MULTIPLY
#undef FACTORS
