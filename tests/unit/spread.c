/* Every arc of a spread gets close to its share of each part. */
#include "unit.h"

#include "helpers.h"
#include "os/memory.h"
#include "sample/spread.h"

/* Cuts the circle into arcs of up to `longest` places. */
static void check_spread(const uint64_t *sizes, size_t count, uint64_t total, uint64_t longest)
{
    struct spread *const spread = memory_new(1, sizeof *spread);
    struct urns urns = {0};
    uint64_t dealt[PARTS_MAX] = {0};
    spread_start(spread, &unit_rng, sizes, count, total);
    for (uint64_t left = total, arc; left > 0; left -= arc) {
        arc = 1 + rng_upto(&unit_rng, MIN(left, longest) - 1);
        spread_fill_urn(spread, arc, &urns);
        CHECK(urns.list[urns.count - 1].balls == arc);
        uint64_t labels[PARTS_MAX] = {0};
        for (uint64_t i = 0; i < arc; i++)
            labels[urns_take(&urns, urns.count - 1, 0)]++;
        for (size_t i = 0; i < count; i++) {
            CHECK(labels[i] * total < sizes[i] * arc + 2 * total);
            CHECK(sizes[i] * arc < (labels[i] + 2) * total);
            dealt[i] += labels[i];
        }
    }
    CHECK(memcmp(dealt, sizes, count * sizeof *sizes) == 0);
    urns_free(&urns);
    spread_free(spread);
    free(spread);
}

void test_spread(void)
{
    for (size_t round = 0; round < 1000; round++) {
        const size_t count = round % 50 ? 1 + unit_below(12) : PARTS_MAX;
        const uint64_t period = 1 + unit_below(20 * count);
        const uint64_t periods = 1 + unit_below(3);
        uint64_t sizes[PARTS_MAX];
        cut(period, sizes, count);
        for (size_t i = 0; i < count; i++)
            sizes[i] *= periods;
        check_spread(sizes, count, period * periods, 1 + unit_below((size_t)(period * periods)));
    }
}
