/* The shuffle gives one answer at any allowance and with any number of workers. */
#include "unit.h"

#include "helpers.h"
#include "os/io.h"
#include "os/memory.h"
#include "os/scratch.h"
#include "output/shuffle.h"

#include <unistd.h>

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
    struct writer writer = {.target.fd = scratch_open(), .chunk = WRITER_CHUNK};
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
    CHECK(io_read_at(writer.target.fd, written, expected.size + 1, 0) == (ssize_t)expected.size);
    CHECK(span_equal((struct span){written, expected.size}, buffer_span(&expected)));
    buffer_free(&expected);
    buffer_free(&writer.pending);
    close(writer.target.fd);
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
