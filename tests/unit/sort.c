/* The radix sorts against qsort(). */
#include "unit.h"

#include "helpers.h"
#include "os/memory.h"

void test_sort(void)
{
    for (uint32_t trial = 0; trial < 200; trial++) {
        const size_t count = unit_below(trial % 10 ? 100 : 20000);
        struct row *const rows = random_rows(count, 1 + trial % 64, 1 + (uint32_t)unit_below(64));
        struct row *const expected = memory_new(count, sizeof *rows);
        uint64_t *const words = memory_new(count, sizeof *words);
        for (size_t i = 0; i < count; i++) {
            expected[i] = rows[i];
            words[i] = rows[i].column[ITEM_GROUP];
        }
        qsort(expected, count, sizeof *expected, compare_rows);
        sort_rows(rows, count, BY_GROUP);
        sort_words(words, count);
        for (size_t i = 0; i < count; i++)
            CHECK(rows[i].payload == expected[i].payload &&
                  words[i] == expected[i].column[ITEM_GROUP]);
        free(rows);
        free(expected);
        free(words);
    }
}
