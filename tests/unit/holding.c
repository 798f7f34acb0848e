/* Sorting and shuffling give one answer at any allowance and with any number of workers. */
#include "unit.h"

#include "data/buffer.h"
#include "os/io.h"
#include "os/memory.h"
#include "os/scratch.h"
#include "output/shuffle.h"
#include "store/sorter.h"

#include <unistd.h>

static int compare_rows(const void *a, const void *b)
{
    return row_before(b, a, BY_GROUP) - row_before(a, b, BY_GROUP);
}

/* Positions are distinct, so the order is total. */
static struct row *random_rows(size_t count, uint32_t group_bits, uint32_t key_bits)
{
    struct row *const rows = memory_new(count, sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        rows[i].column[ITEM_GROUP] = rng_long(&unit_rng) >> (64 - group_bits);
        rows[i].column[ITEM_KEY] = rng_long(&unit_rng) >> (64 - key_bits);
        rows[i].column[ITEM_NUMBER] = rows[i].payload = i;
    }
    return rows;
}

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

/* Text that only this position has. A few are longer than any block. */
static struct span record_for(uint64_t position)
{
    static uint8_t text[70000 + BUFFER_SLACK];
    const size_t size = position % 997 == 5 ? 70000 : 8 + position % 150;
    memset(text, (int)('a' + position % 26), size);
    memcpy(text, &position, sizeof position);
    return (struct span){text, size};
}

static bool keeps_best(void *quota, const struct ranking *ranking)
{
    return ranking->rank < *(const uint64_t *)quota;
}

struct expectation {
    const struct row *next, *end;
    bool with_arrivals;
};

static void expect_item(void *context, const struct item *item)
{
    struct expectation *const expectation = context;
    CHECK(expectation->next < expectation->end && item->number == expectation->next++->payload);
    CHECK(span_equal(item->record, record_for(item->number)));
    CHECK(item->arrival.position == (expectation->with_arrivals ? item->number : 0));
}

static void check_sorter(uint64_t allowance, uint64_t quota)
{
    const size_t count = 12000;
    struct row *const rows = random_rows(count, 5, 10);
    struct sorter sorter;
    const struct sorting sorting = {BY_GROUP, {keeps_best, &quota, false}, quota == 20};
    sorter_init(&sorter, allowance, sorting);
    for (size_t i = 0; i < count; i++) {
        struct item item =
            item_of_row(&rows[i], record_for(i), &(struct sorting){.with_arrivals = false});
        item.arrival.position = i;
        sorter_add(&sorter, &item);
    }

    qsort(rows, count, sizeof *rows, compare_rows);
    size_t kept = 0;
    for (uint64_t i = 0, rank = 0, group = 0; i < count; i++, rank++) {
        rank = rows[i].column[ITEM_GROUP] == group ? rank : 0;
        group = rows[i].column[ITEM_GROUP];
        if (rank < quota)
            rows[kept++] = rows[i];
    }
    const struct row_order orders[] = {BY_GROUP, BY_NUMBER, BY_KEY, BY_GROUP};
    for (size_t i = 0; i < LENGTH(orders); i++) {
        sort_rows(rows, kept, orders[i]);
        struct expectation expectation = {rows, rows + kept, sorting.with_arrivals};
        sorter_visit(&sorter, orders[i], (struct visitor){expect_item, &expectation});
        CHECK(expectation.next == expectation.end);
    }
    sorter_free(&sorter);
    free(rows);
}

void test_sorter(void)
{
    /* The smallest makes over 1,024 batches, which takes two rounds of merging. */
    const uint64_t budgets[] = {KIB, 40 * KIB, 400 * KIB, GIB};
    for (size_t i = 0; i < LENGTH(budgets); i++) {
        check_sorter(budgets[i], 1);
        check_sorter(budgets[i], 20);
        check_sorter(budgets[i], 1000);
    }
}

/* The definition in sample/permutation.h, on a plain array. */
static void permute(const struct seed *seed, uint64_t path, uint32_t *items, uint32_t count,
                    struct scatter_limits limits)
{
    if (count <= (path == 0 ? limits.whole : limits.bucket)) {
        fisher_yates(seed, path, items, count);
        return;
    }
    uint8_t *const buckets = memory_new(count, 1);
    uint32_t *const before = memcpy(memory_new(count, sizeof *items), items, count * sizeof *items);
    struct scatter scatter;
    scatter_start(&scatter, seed, path);
    for (uint32_t i = 0; i < count; i++)
        buckets[i] = scatter_next(&scatter);
    for (size_t bucket = 0; bucket < BUCKETS; bucket++) {
        uint32_t size = 0;
        for (uint32_t i = 0; i < count; i++)
            if (buckets[i] == bucket)
                items[size++] = before[i];
        permute(seed, bucket_path(path, bucket), items, size, limits);
        items += size;
    }
    free(buckets);
    free(before);
}

static void check_shuffle(uint32_t count, struct scatter_limits limits, uint64_t allowance,
                          uint32_t workers)
{
    const struct layout layout = {.numbered = workers == 3, .separator = '\t'};
    struct writer writer = {.fd = scratch_open(), .chunk = WRITER_CHUNK};
    struct page_pool pool;
    shuffle_pool_init(&pool, allowance / 2, 0, workers);
    struct shuffle shuffle;
    shuffle_init(&shuffle, &(struct shuffle_setup){&unit_rng.seed, &layout, &writer, &pool,
                                                   allowance / 2, workers, limits});
    uint32_t *const order = memory_new(count, sizeof *order);
    for (uint32_t i = 0; i < count; i++) {
        const struct span record = record_for(i);
        shuffle_add(&shuffle, i, &record, 1);
        order[i] = i;
    }
    shuffle_finish(&shuffle);
    page_pool_free(&pool);
    writer_flush(&writer);

    permute(&unit_rng.seed, 0, order, count, limits);
    struct buffer expected = {0};
    for (uint32_t i = 0; i < count; i++) {
        expected.size += layout_prefix(&layout, order[i], buffer_reserve(&expected, LAYOUT_EXTRA));
        buffer_append(&expected, record_for(order[i]));
    }
    uint8_t *const written = buffer_reserve(&writer.pending, expected.size + 1);
    CHECK(io_read_at(writer.fd, written, expected.size + 1, 0) == (ssize_t)expected.size);
    CHECK(span_equal((struct span){written, expected.size}, buffer_span(&expected)));
    buffer_free(&expected);
    buffer_free(&writer.pending);
    close(writer.fd);
    free(order);
}

void test_shuffle(void)
{
    const uint64_t budgets[] = {64 * KIB, MIB, GIB};
    for (size_t i = 0; i < LENGTH(budgets); i++) {
        for (uint32_t workers = 1; workers <= 3; workers++) {
            check_shuffle(0, SCATTER_LIMITS, budgets[i], workers);
            check_shuffle(3000, (struct scatter_limits){3000, 20}, budgets[i], workers);
            check_shuffle(3001, (struct scatter_limits){3000, 17}, budgets[i], workers);
            check_shuffle(40, (struct scatter_limits){1, 1}, budgets[i], workers);
        }
    }
}
