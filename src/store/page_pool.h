/* A pool of fixed-size pages. Pages stay in memory until the allowance is used up, and after that
 * go to one temporary file. */
#ifndef DEAL_STORE_PAGE_POOL_H
#define DEAL_STORE_PAGE_POOL_H

#include "data/buffer.h"
#include "os/threads.h"

/* A page is known by its id. Ids with this bit are on disk. */
#define PAGE_ON_DISK (UINT32_C(1) << 31)

struct page_list {
    uint32_t *ids;
    size_t count, capacity;
};

void page_list_push(struct page_list *list, uint32_t id);

struct page_pool {
    size_t page_size;
    /* Pages go to disk once the pages in memory take `allowance + loan` bytes. */
    uint64_t allowance, loan;
    struct page {
        uint8_t *data;
        bool starts_slab; /* True if `data` starts an allocation, and so must be freed. */
    } * pages;
    size_t page_count, page_capacity;
    struct page_list free_in_memory, free_on_disk;
    int fd; /* The temporary file, or -1 until a page has gone to disk. */
    uint32_t pages_on_disk;

    /* Pages are allocated in slabs. Faulting in fresh memory costs as much as filling it, so if
     * `threaded` is set, the thread `toucher` faults in the `spare` slab while the current slab
     * fills. `touching` is true until that thread has been joined. */
    bool threaded, touching;
    pthread_t toucher;
    struct slab {
        uint8_t *data;
        size_t size;
    } spare;
};

/* `page_size` is a power of two, no larger than a huge page. */
void page_pool_init(struct page_pool *pool, size_t page_size, uint64_t allowance, bool threaded);
void page_pool_free(struct page_pool *pool);

/* Lets the pool use `loan` bytes beyond its allowance. This replaces any earlier loan. */
static inline void page_pool_set_loan(struct page_pool *pool, uint64_t loan)
{
    pool->loan = loan;
}

/* Returns the id of a free page in memory. It exceeds the allowance if it must, because every
 * spill needs one page to write in. */
uint32_t page_pool_acquire(struct page_pool *pool);

/* Stores the full page `*writing`, in memory or on disk, and returns the id by which to read it
 * back. Sets `*writing` to a page in memory that the caller can fill next. */
uint32_t page_pool_put_away(struct page_pool *pool, uint32_t *writing);

void page_pool_release(struct page_pool *pool, uint32_t id);

/* Copies part of a page. Several threads may call it at once, if none is acquiring or storing a
 * page. */
void page_pool_read(const struct page_pool *pool, uint32_t id, size_t offset, void *into,
                    size_t size);

#endif
