/* Tests of one long output. */
#include "fair.h"

#include "os/memory.h"
#include "output/shuffle.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { PARTS = 10 };

void fair_scatter(char **words, size_t count)
{
    (void)count;
    const struct range range = {.magnitude = 1, .count = count_of(strtoull(words[0], NULL, 10))};
    const struct scatter_limits limits = {(uint32_t)strtoul(words[1], NULL, 10),
                                          (uint32_t)strtoul(words[2], NULL, 10)};
    const struct layout layout = {.range = &range, .terminator = '\n'};
    const struct seed seed = seed_from_text(span_of(words[0]));
    struct writer writer;
    writer_open(&writer, NULL, NULL);
    struct page_pool pool;
    shuffle_pool_init(&pool, GIB, 0, 1);
    struct shuffle shuffle;
    shuffle_init(&shuffle, &(struct shuffle_setup){&seed, &layout, &writer, &pool, GIB, 1, limits});
    for (uint64_t position = 0; position <= range.count.last; position++)
        shuffle_add(&shuffle, position, &span_empty, 1);
    shuffle_finish(&shuffle);
    page_pool_free(&pool);
    writer_close(&writer);
}

/* In a uniform permutation, separate triples are independently in each of six orders, which tests
 * the order within buckets; and where a number lands is independent of its size, which tests the
 * scatter. */
void fair_permutation(char **words, size_t count)
{
    (void)count;
    const uint64_t size = strtoull(words[0], NULL, 10);
    uint8_t *const seen = memory_new(size, 1);
    uint64_t orders[6] = {0};
    double table[PARTS][PARTS] = {{0}};
    double totals[PARTS] = {0};
    uint64_t triple[3];
    uint64_t place = 0;
    for (char line[32]; fgets(line, sizeof line, stdin); place++) {
        const uint64_t value = strtoull(line, NULL, 10) - 1;
        if (value >= size || seen[value]++)
            impossible(line);
        table[place * PARTS / size][value * PARTS / size]++;
        totals[place * PARTS / size]++;
        triple[place % 3] = value;
        if (place % 3 == 2)
            orders[2 * ((triple[0] > triple[1]) + (triple[0] > triple[2])) +
                   (triple[1] > triple[2])]++;
    }
    free(seen);
    if (place != size)
        impossible("too few numbers");
    judge_counts("triples", orders, NULL, LENGTH(orders));

    double chi_square = 0;
    for (size_t row = 0; row < PARTS; row++) {
        for (size_t column = 0; column < PARTS; column++) {
            const double expected = totals[row] * totals[column] / (double)size;
            chi_square += pow(table[row][column] - expected, 2) / expected;
        }
    }
    verdict("places", chi_square, (PARTS - 1) * (PARTS - 1));
}

void fair_reals(char **words, size_t count)
{
    (void)count;
    const double low = strtod(words[0], NULL);
    const double high = strtod(words[1], NULL);
    uint64_t coarse[64] = {0};
    uint64_t fine[64] = {0};
    for (char line[64]; fgets(line, sizeof line, stdin);) {
        const double value = strtod(line, NULL);
        if (!(value >= low && value < high))
            impossible(line);
        const uint64_t place = (uint64_t)((value / 2 - low / 2) / (high / 2 - low / 2) * 0x1p40);
        coarse[place >> 34 & 63]++;
        fine[place & 63]++;
    }
    judge_counts("high bits", coarse, NULL, 64);
    judge_counts("low bits", fine, NULL, 64);
}
