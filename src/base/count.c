#include "base/count.h"

#include "base/bits.h"
#include "base/decimal.h"

struct count_text count_text(struct count count)
{
    if (count_has(count, UINT64_MAX))
        return (struct count_text){"18446744073709551616"};
    struct count_text result;
    result.text[decimal_print((uint8_t *)result.text, count_at_most(count, UINT64_MAX))] = '\0';
    return result;
}

bool count_share(struct count count, struct share share, uint64_t *size)
{
    struct wide product = {0, 0};
    /* The count is last + 1, which may not fit in 64 bits, so multiply the two terms apart. */
    if (count.any)
        product = bits_add(bits_multiply(count.last, share.numerator), share.numerator);
    product = bits_add(product, share.denominator / 2);
    if (product.high >= share.denominator)
        return false;
    uint64_t remainder;
    *size = bits_divide(product, share.denominator, &remainder);
    return true;
}
