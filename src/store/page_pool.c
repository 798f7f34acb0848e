#include "store/page_pool.h"

#include "os/fail.h"
#include "os/memory.h"
#include "os/scratch.h"

#include <stdlib.h>
#include <unistd.h>

#define SLAB_MAX (8 * MIB)

void page_list_push(struct page_list *list, uint32_t id)
{
    list->ids = memory_fit(list->ids, &list->capacity, list->count, sizeof *list->ids);
    list->ids[list->count++] = id;
}

void page_pool_init(struct page_pool *pool, size_t page_size, uint64_t allowance, bool threaded)
{
    *pool = (struct page_pool){
        .page_size = page_size, .allowance = allowance, .fd = -1, .threaded = threaded};
}

static uint64_t memory_used(const struct page_pool *pool)
{
    return (uint64_t)pool->page_count * pool->page_size;
}

static uint64_t memory_left(const struct page_pool *pool)
{
    const uint64_t allowed = pool->allowance + pool->loan;
    return allowed - MIN(memory_used(pool), allowed);
}

static void *touch_pages(void *argument)
{
    const struct slab *const slab = argument;
    for (size_t at = 0; at < slab->size; at += 4 * KIB)
        slab->data[at] = 0;
    return NULL;
}

/* Returns the size of the next slab. A small pool grows by single pages, and a large pool by huge
 * pages, which cause far fewer page faults. */
static size_t slab_size(const struct page_pool *pool)
{
    const uint64_t used = memory_used(pool);
    const uint64_t room = memory_left(pool);
    const size_t huge = (size_t)MIN(MIN(MAX(used / 8, MIN(used, HUGE_PAGE)), room), SLAB_MAX) /
                        HUGE_PAGE * HUGE_PAGE;
    return MAX(huge, pool->page_size);
}

/* Returns the spare slab once it has been faulted in. Its `data` is NULL if there is none. */
static struct slab take_spare(struct page_pool *pool)
{
    if (pool->touching)
        pthread_join(pool->toucher, NULL);
    pool->touching = false;
    const struct slab spare = pool->spare;
    pool->spare.data = NULL;
    return spare;
}

static void add_slab(struct page_pool *pool)
{
    struct slab slab = take_spare(pool);
    if (!slab.data)
        slab = (struct slab){memory_pages(slab_size(pool) + BUFFER_SLACK), slab_size(pool)};
    for (size_t end = slab.size; end > 0; end -= pool->page_size) {
        pool->pages =
            memory_fit(pool->pages, &pool->page_capacity, pool->page_count, sizeof *pool->pages);
        pool->pages[pool->page_count] =
            (struct page){slab.data + end - pool->page_size, end == pool->page_size};
        page_list_push(&pool->free_in_memory, (uint32_t)pool->page_count++);
    }
    if (pool->threaded && slab_size(pool) >= HUGE_PAGE) {
        pool->spare = (struct slab){memory_pages(slab_size(pool) + BUFFER_SLACK), slab_size(pool)};
        pool->touching = thread_start(&pool->toucher, touch_pages, &pool->spare) == 0;
    }
}

void page_pool_free(struct page_pool *pool)
{
    free(take_spare(pool).data);
    for (size_t i = 0; i < pool->page_count; i++)
        if (pool->pages[i].starts_slab)
            free(pool->pages[i].data);
    free(pool->pages);
    free(pool->free_in_memory.ids);
    free(pool->free_on_disk.ids);
    if (pool->fd >= 0)
        close(pool->fd);
}

uint32_t page_pool_acquire(struct page_pool *pool)
{
    if (pool->free_in_memory.count == 0)
        add_slab(pool);
    return pool->free_in_memory.ids[--pool->free_in_memory.count];
}

static uint64_t disk_offset(const struct page_pool *pool, uint32_t id)
{
    return (uint64_t)(id & ~PAGE_ON_DISK) * pool->page_size;
}

uint32_t page_pool_put_away(struct page_pool *pool, uint32_t *writing)
{
    const uint32_t full = *writing;
    if (pool->free_in_memory.count > 0 || memory_left(pool) > 0) {
        *writing = page_pool_acquire(pool);
        return full;
    }
    if (pool->fd < 0)
        pool->fd = scratch_open();
    if (pool->pages_on_disk == PAGE_ON_DISK)
        fail("there is too much to hold in temporary files; raise --memory");
    const uint32_t id = pool->free_on_disk.count > 0
                            ? pool->free_on_disk.ids[--pool->free_on_disk.count]
                            : pool->pages_on_disk++ | PAGE_ON_DISK;
    scratch_write(pool->fd, pool->pages[full].data, pool->page_size, disk_offset(pool, id));
    return id;
}

void page_pool_release(struct page_pool *pool, uint32_t id)
{
    page_list_push(id & PAGE_ON_DISK ? &pool->free_on_disk : &pool->free_in_memory, id);
}

void page_pool_read(const struct page_pool *pool, uint32_t id, size_t offset, void *into,
                    size_t size)
{
    if (id & PAGE_ON_DISK)
        scratch_read(pool->fd, into, size, disk_offset(pool, id) + offset);
    else
        memcpy(into, pool->pages[id].data + offset, size);
}
