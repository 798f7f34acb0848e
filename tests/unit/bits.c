/* Bit counts, wide products and wide division are exact. */
#include "unit.h"

#include "base/bits.h"
#include "helpers.h"

void test_bits(void)
{
    for (uint32_t low = 0; low < 64; low++) {
        for (uint32_t width = low + 1; width <= 64; width++) {
            const uint64_t run = bits_below(width - low) << low;
            CHECK(bits_lowest(run) == low && bits_width(run) == width &&
                  bits_count(run) == width - low);
        }
    }
    const struct wide square = bits_multiply(UINT64_MAX, UINT64_MAX);
    CHECK(square.high == UINT64_MAX - 1 && square.low == 1);
    for (uint32_t shift = 1; shift < 64; shift++) {
        const uint64_t word = rng_long(&unit_rng);
        const struct wide product = bits_multiply(word, UINT64_C(1) << shift);
        CHECK(product.high == word >> (64 - shift) && product.low == word << shift);
    }
}

void test_divide(void)
{
    for (size_t round = 0; round < 100000; round++) {
        const uint64_t divisor = round % 8 ? of_any_width() | 1 : UINT64_MAX - unit_below(3);
        const uint64_t quotient = round % 5 ? of_any_width() : UINT64_MAX;
        const uint64_t rest = round % 3 ? rng_upto(&unit_rng, divisor - 1) : divisor - 1;
        uint64_t remainder;
        CHECK(bits_divide(bits_add(bits_multiply(quotient, divisor), rest), divisor, &remainder) ==
              quotient);
        CHECK(remainder == rest);
    }
}
