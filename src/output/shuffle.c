#include "output/shuffle.h"

#include "os/memory.h"
#include "os/threads.h"

#include <stdlib.h>

/* Each bucket keeps one page in memory. Larger pages mean fewer writes to disk. */
#define PAGE_BYTES_MIN (4 * KIB)
#define PAGE_BYTES_MAX (64 * KIB)

void shuffle_pool_init(struct page_pool *pool, uint64_t allowance, size_t other_spills,
                       uint32_t workers)
{
    size_t page_size = PAGE_BYTES_MAX;
    while (page_size > PAGE_BYTES_MIN && page_size * (BUCKETS + other_spills) > allowance)
        page_size /= 2;
    page_pool_init(pool, page_size, allowance, workers > 1);
}

void shuffle_init(struct shuffle *shuffle, const struct shuffle_setup *setup)
{
    shuffle->setup = *setup;
    shuffle->shared = (struct shuffle_shared){
        setup->seed, setup->layout, packing_for(setup->layout), setup->writer, setup->pool};
    shuffle->path = 0;
    shuffle->whole = (struct bucket){0};
    shuffle->buckets = NULL;
}

/* Allocates the buckets of `shuffle`, and moves the picks of `bucket` into them. */
static void scatter_bucket(struct shuffle *shuffle, struct bucket *bucket)
{
    shuffle->buckets = memory_new(BUCKETS, sizeof *shuffle->buckets);
    scatter_start(&shuffle->scatter, shuffle->setup.seed, shuffle->path);
    struct spill_reader reader;
    spill_reader_init(&reader, &bucket->spill, shuffle->shared.pool, true);
    for (uint64_t i = 0; i < bucket->count; i++) {
        uint64_t number;
        const struct span record = bucket_next(&reader, shuffle->shared.packing, &number);
        shuffle_add(shuffle, number, &record, 1);
    }
    spill_reader_free(&reader);
}

void shuffle_take_over(struct shuffle *shuffle, struct bucket *bucket)
{
    if (bucket->count > shuffle->setup.limits.whole)
        scatter_bucket(shuffle, bucket);
    else
        shuffle->whole = *bucket;
    *bucket = (struct bucket){0};
}

void shuffle_add(struct shuffle *shuffle, uint64_t number, const struct span *records, size_t count)
{
    struct page_pool *const pool = shuffle->shared.pool;
    const struct packing packing = shuffle->shared.packing;
    size_t i = 0;
    for (; i < count && !shuffle->buckets && shuffle->whole.count < shuffle->setup.limits.whole;
         i++)
        bucket_add(&shuffle->whole, pool, packing, number + i, records[i]);
    if (i < count && !shuffle->buckets)
        scatter_bucket(shuffle, &shuffle->whole);
    for (struct bucket *const buckets = shuffle->buckets; i < count; i++)
        bucket_add(&buckets[scatter_next(&shuffle->scatter)], pool, packing, number + i,
                   records[i]);
}

/* Neighbouring buckets that are each small enough for a shuffler. */
struct bucket_range {
    const struct shuffle_shared *shared;
    const struct bucket *list;
    uint64_t first_path;
    size_t count;
    uint64_t size, picks; /* The most bytes, and the most picks, in any one bucket. */
    struct shuffler shufflers[THREADS_MAX];
};

static void shuffle_task(void *context, uint32_t worker, size_t task)
{
    struct bucket_range *const range = context;
    shuffler_shuffle(&range->shufflers[worker], range->shared, &range->list[task],
                     range->first_path + task);
}

static void write_task(void *context, uint32_t worker, size_t task)
{
    struct bucket_range *const range = context;
    (void)task;
    shuffler_write(&range->shufflers[worker], range->shared);
}

static uint64_t shuffler_memory(uint64_t size, uint64_t picks)
{
    return size + picks * sizeof(uint32_t);
}

static void shuffle_side_by_side(struct bucket_range *range, const struct shuffle_setup *setup)
{
    /* Workers gain only if each can lay out a whole bucket while it waits for its turn to write. */
    const uint64_t text =
        range->size + (layout_uses_number(setup->layout) ? range->picks * LAYOUT_EXTRA / 2 : 0);
    const uint64_t affordable =
        setup->allowance / (shuffler_memory(range->size, range->picks) + text + 1);
    const uint32_t workers = (uint32_t)MAX(MIN(MIN(affordable, range->count), setup->workers), 1);
    for (uint32_t i = 0; i < workers; i++)
        shuffler_init(&range->shufflers[i], (size_t)range->size, (size_t)range->picks,
                      (size_t)(workers > 1 ? text : MIN(text, WRITER_CHUNK)));
    tasks_run(&(struct tasks){range->count, workers, range, shuffle_task, write_task});
    for (uint32_t i = 0; i < workers; i++)
        shuffler_free(&range->shufflers[i]);
}

static void scatter_again(const struct shuffle *outer, struct bucket *bucket, uint64_t path)
{
    struct shuffle inner;
    shuffle_init(&inner, &outer->setup);
    inner.path = path;
    scatter_bucket(&inner, bucket);
    shuffle_finish(&inner);
}

/* Shuffles and writes `count` buckets in order. Runs of buckets that fit in memory go to the
 * workers. A bucket with more than `limit` picks is scattered again, and any other that is too
 * large is sorted on disk. */
static void write_buckets(struct shuffle *shuffle, struct bucket *list, size_t count,
                          uint64_t first_path, uint32_t limit)
{
    const uint64_t allowance = shuffle->setup.allowance;
    for (size_t at = 0; at < count;) {
        struct bucket_range range = {
            .shared = &shuffle->shared, .list = list + at, .first_path = first_path + at};
        for (; at < count && list[at].count <= limit; at++, range.count++) {
            const uint64_t size =
                MAX(range.size, spill_size(&list[at].spill, shuffle->shared.pool));
            const uint64_t picks = MAX(range.picks, list[at].count);
            if (shuffler_memory(size, picks) > MIN(allowance, GIB))
                break;
            range.size = size;
            range.picks = picks;
        }
        if (range.count > 0) {
            shuffle_side_by_side(&range, &shuffle->setup);
            continue;
        }
        if (list[at].count > limit)
            scatter_again(shuffle, &list[at], first_path + at);
        else
            bucket_write_through_disk(&list[at], &shuffle->shared, first_path + at, allowance);
        at++;
    }
}

void shuffle_finish(struct shuffle *shuffle)
{
    const struct scatter_limits limits = shuffle->setup.limits;
    struct bucket *const list = shuffle->buckets ? shuffle->buckets : &shuffle->whole;
    const size_t count = shuffle->buckets ? BUCKETS : 1;
    if (shuffle->buckets)
        write_buckets(shuffle, list, count, bucket_path(shuffle->path, 0), limits.bucket);
    else
        write_buckets(shuffle, list, count, shuffle->path, limits.whole);
    for (size_t i = 0; i < count; i++)
        spill_erase(&list[i].spill, shuffle->shared.pool);
    free(shuffle->buckets);
}
