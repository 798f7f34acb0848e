/* Shares of a count are rounded exactly. */
#include "unit.h"

#include "base/count.h"

static bool share_is(struct count count, uint64_t numerator, uint64_t denominator,
                     uint64_t expected)
{
    uint64_t size;
    return count_share(count, (struct share){numerator, denominator}, &size) && size == expected;
}

void test_share(void)
{
    for (uint64_t count = 0; count < 300; count++)
        for (uint64_t percent = 0; percent <= 250; percent++)
            CHECK(share_is(count_of(count), percent, 100, (2 * count * percent + 100) / 200));
    const struct count all = {true, UINT64_MAX};
    CHECK(share_is(all, 50, 100, UINT64_C(1) << 63));
    CHECK(share_is(all, 1, 1000000000000000000, 18));
    CHECK(share_is(count_of(UINT64_MAX), 100, 100, UINT64_MAX));
    CHECK(share_is(count_of(UINT64_MAX), 50, 100, UINT64_C(1) << 63));
    uint64_t size;
    CHECK(!count_share(all, (struct share){100, 100}, &size));
}
