#include "output/shuffle.h"

#include "os/memory.h"
#include "os/threads.h"

#include <stdlib.h>

/* Each bucket keeps one page in memory. Larger ones make for fewer writes to disk. */
#define PAGE_BYTES_MIN (4 * KIB)
#define PAGE_BYTES_MAX (64 * KIB)

void shuffle_init(struct shuffle *shuffle, const struct shuffle_setup *setup)
{
    *shuffle = (struct shuffle){.setup = *setup,
                                .shared = {.key = setup->key,
                                           .layout = setup->layout,
                                           .packing = packing_for(setup->layout),
                                           .writer = setup->writer}};
    size_t page_size = PAGE_BYTES_MAX;
    while (page_size > PAGE_BYTES_MIN && page_size * BUCKETS > setup->budget / 2)
        page_size /= 2;
    page_pool_init(&shuffle->shared.pool, page_size, setup->budget / 2);
    shuffle->shared.pool.threaded = setup->workers > 1;
}

/* Gives `shuffle` its buckets, and deals a bucket into them. */
static void scatter_bucket(struct shuffle *shuffle, const struct bucket *bucket,
                           const struct page_pool *pool)
{
    shuffle->buckets = memory_new(BUCKETS, sizeof *shuffle->buckets);
    scatter_start(&shuffle->scatter, shuffle->setup.key, shuffle->path);
    struct spill_reader reader;
    spill_reader_init(&reader, &bucket->spill, pool);
    struct buffer scratch = {0};
    for (uint64_t i = 0; i < bucket->count; i++) {
        uint64_t position;
        const struct span record =
            bucket_next(&reader, shuffle->shared.packing, &position, &scratch);
        shuffle_add(shuffle, position, &record, 1);
    }
    buffer_free(&scratch);
    spill_reader_free(&reader);
}

void shuffle_add(struct shuffle *shuffle, uint64_t position, const struct span *records,
                 size_t count)
{
    struct shuffle_shared *const shared = &shuffle->shared;
    const struct packing packing = shared->packing;
    size_t i = 0;
    for (; i < count && !shuffle->buckets && shuffle->whole.count < shuffle->setup.limits.whole;
         i++)
        bucket_add(&shuffle->whole, shared, packing, position + i, records[i]);
    if (i < count && !shuffle->buckets) {
        scatter_bucket(shuffle, &shuffle->whole, &shared->pool);
        spill_erase(&shuffle->whole.spill, &shared->pool);
    }
    for (struct bucket *const buckets = shuffle->buckets; i < count; i++)
        bucket_add(&buckets[scatter_next(&shuffle->scatter)], shared, packing, position + i,
                   records[i]);
}

/* Neighbouring buckets that are each small enough for a shuffler. */
struct round {
    const struct shuffle_shared *shared;
    const struct bucket *list;
    uint64_t first_path;
    size_t count;
    uint64_t size, picks; /* the most that any of them has */
    struct shuffler shufflers[THREADS_MAX];
};

static void shuffle_task(void *context, uint32_t worker, size_t task)
{
    struct round *const round = context;
    shuffler_shuffle(&round->shufflers[worker], round->shared, &round->list[task],
                     round->first_path + task);
}

static void write_task(void *context, uint32_t worker, size_t task)
{
    struct round *const round = context;
    (void)task;
    shuffler_write(&round->shufflers[worker], round->shared);
}

static uint64_t shuffler_memory(uint64_t size, uint64_t picks)
{
    return size + picks * sizeof(uint32_t);
}

static void play(struct round *round, const struct shuffle_setup *setup)
{
    /* Workers gain only if each can lay out a whole bucket while it waits for its turn to write. */
    const uint64_t text =
        round->size + (layout_uses_position(setup->layout) ? round->picks * LAYOUT_EXTRA / 2 : 0);
    const uint64_t affordable =
        setup->budget / 2 / (shuffler_memory(round->size, round->picks) + text + 1);
    const uint32_t workers = (uint32_t)MAX(MIN(MIN(affordable, round->count), setup->workers), 1);
    for (uint32_t i = 0; i < workers; i++)
        shuffler_init(&round->shufflers[i], (size_t)round->size, (size_t)round->picks,
                      (size_t)(workers > 1 ? text : MIN(text, WRITER_CHUNK)));
    tasks_run(&(struct tasks){round->count, workers, round, shuffle_task, write_task});
    for (uint32_t i = 0; i < workers; i++)
        shuffler_free(&round->shufflers[i]);
}

static void scatter_again(const struct shuffle *outer, const struct bucket *bucket, uint64_t path)
{
    struct shuffle_setup setup = outer->setup;
    setup.budget /= 2;
    struct shuffle inner;
    shuffle_init(&inner, &setup);
    inner.path = path;
    scatter_bucket(&inner, bucket, &outer->shared.pool);
    shuffle_finish(&inner);
}

static void write_buckets(struct shuffle *shuffle, const struct bucket *list, size_t count,
                          uint64_t first_path, uint32_t limit)
{
    const uint64_t budget = shuffle->setup.budget / 2;
    for (size_t at = 0; at < count;) {
        struct round round = {
            .shared = &shuffle->shared, .list = list + at, .first_path = first_path + at};
        for (; at < count && list[at].count <= limit; at++, round.count++) {
            const uint64_t size =
                MAX(round.size, spill_size(&list[at].spill, &shuffle->shared.pool));
            const uint64_t picks = MAX(round.picks, list[at].count);
            if (shuffler_memory(size, picks) > MIN(budget, GIB))
                break;
            round.size = size;
            round.picks = picks;
        }
        if (round.count > 0) {
            play(&round, &shuffle->setup);
            continue;
        }
        if (list[at].count > limit)
            scatter_again(shuffle, &list[at], first_path + at);
        else
            bucket_write_through_disk(&list[at], &shuffle->shared, first_path + at, budget);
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
        spill_free(&list[i].spill);
    free(shuffle->buckets);
    page_pool_free(&shuffle->shared.pool);
}
