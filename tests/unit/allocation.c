/* The sizes of the parts of a split, against a plain version. */
#include "unit.h"

#include "helpers.h"
#include "sample/allocation.h"

/* Shares are in thousandths, so a total can be split up to keep the products small. */
static void check_shares(const uint64_t *shares, size_t count, uint64_t total, size_t rest)
{
    struct part_size parts[PARTS_MAX] = {0};
    uint64_t sizes[PARTS_MAX];
    uint64_t left = total;
    for (size_t i = 0; i < count; i++) {
        parts[i].kind = i == rest ? PART_REST : PART_SHARE;
        parts[i].share =
            (struct share){.numerator = i == rest ? 0 : shares[i], .denominator = 1000};
        left -= total / 1000 * shares[i] + total % 1000 * shares[i] / 1000;
    }
    CHECK(allocate_parts(parts, count, total, sizes));
    for (size_t i = 0; i < count; i++) {
        const uint64_t own = total % 1000 * shares[i];
        uint64_t ahead = 0;
        for (size_t j = 0; j < count; j++)
            ahead += total % 1000 * shares[j] % 1000 + (j < i) > own % 1000;
        CHECK(sizes[i] == total / 1000 * shares[i] + own / 1000 + (ahead < left));
    }
}

static void check_folds_and_counts(size_t count, uint64_t total)
{
    struct part_size parts[PARTS_MAX] = {0};
    uint64_t sizes[PARTS_MAX];
    for (size_t i = 0; i < count; i++)
        parts[i].kind = PART_FOLD;
    CHECK(allocate_parts(parts, count, total, sizes));
    uint64_t left = total;
    for (size_t i = count; i-- > 0; left -= sizes[i]) {
        CHECK(sizes[i] == left / (i + 1));
        parts[i] = (struct part_size){.kind = PART_COUNT, .count = sizes[i]};
    }
    CHECK(allocate_parts(parts, count, total, sizes));
    CHECK(!allocate_parts(parts, count, total + 1, sizes));
    CHECK(!allocate_parts(parts, count, total - 1, sizes));
    const uint64_t first = parts[0].count;
    parts[0] = (struct part_size){.kind = PART_REST};
    CHECK(allocate_parts(parts, count, total, sizes) && sizes[0] == first);
}

void test_parts(void)
{
    for (size_t round = 0; round < 3000; round++) {
        const size_t count = round % 500 ? 1 + unit_below(8) : PARTS_MAX;
        const uint64_t total = round % 7 ? of_any_width() : UINT64_MAX;
        uint64_t shares[PARTS_MAX];
        /* Coarse shares often tie. */
        const uint64_t step = round % 2 ? 100 : 1;
        cut(1000 / step, shares, count);
        for (size_t i = 0; i < count; i++)
            shares[i] *= step;
        check_shares(shares, count, total, unit_below(2 * count));
        check_folds_and_counts(count, total);
    }
}
