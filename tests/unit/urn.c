/* Urns against a plain count of their balls. */
#include "unit.h"

#include "sample/allocation.h"
#include "sample/urn.h"

void test_urns(void)
{
    struct urns urns = {0};
    for (size_t round = 0; round < 200; round++) {
        uint16_t labels[PARTS_MAX];
        uint64_t balls[PARTS_MAX] = {0};
        uint64_t total = 0;
        size_t count = 0;
        for (size_t label = round % 3; label < PARTS_MAX; label += 1 + unit_below(round + 1)) {
            labels[count++] = (uint16_t)label;
            total += balls[label] = unit_below(4);
        }
        urns_add(&urns, labels, count, balls);
        for (; total > 0; total--) {
            const uint64_t rank = rng_upto(&unit_rng, total - 1);
            size_t label = 0;
            for (uint64_t passed = balls[0]; passed <= rank;)
                passed += balls[++label];
            CHECK(urns.list[round].balls == total);
            CHECK(urns_take(&urns, round, rank) == label);
            balls[label]--;
        }
    }
    urns_free(&urns);
}
