/* The arithmetic of splits and proportional samples, each against a plain version. */
#include "unit.h"

#include "os/memory.h"
#include "sample/spread.h"

static uint64_t of_any_width(void)
{
    const size_t shift = unit_below(64);
    return rng_long(&unit_rng) >> shift;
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

/* Cuts `total` at random into `count` sizes, some of which may be 0. */
static void cut(uint64_t total, uint64_t *sizes, size_t count)
{
    for (size_t i = 0; i + 1 < count; i++)
        total -= sizes[i] = rng_upto(&unit_rng, i % 50 ? total / (count - i) : total / 2);
    sizes[count - 1] = total;
}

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

void test_heap(void)
{
    enum { KEYS = 16, NUMBERS = 8 };
    struct heap heap = {0};
    size_t held[KEYS * NUMBERS] = {0};
    for (size_t round = 0; round < 20000 || heap.count > 0; round++) {
        if (round < 20000 && (heap.count == 0 || unit_below(5) < 2 + round / 1000 % 2)) {
            const size_t entry = unit_below(LENGTH(held));
            held[entry]++;
            heap_push(&heap, (struct heap_entry){(uint64_t)(entry / NUMBERS) << 60,
                                                 (uint32_t)(entry % NUMBERS)});
            continue;
        }
        size_t least = 0;
        while (held[least] == 0)
            least++;
        held[least]--;
        const struct heap_entry popped = heap_pop(&heap);
        CHECK(popped.key == (uint64_t)(least / NUMBERS) << 60 && popped.number == least % NUMBERS);
    }
    free(heap.entries);
}
