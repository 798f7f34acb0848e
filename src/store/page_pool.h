/* Fixed-size pages: in memory while an allowance lasts, and then in one temporary file. */
#ifndef DEAL_STORE_PAGE_POOL_H
#define DEAL_STORE_PAGE_POOL_H

#include "data/buffer.h"
#include "os/threads.h"

/* A page is known by its number. Numbers with this bit are on disk. */
#define PAGE_ON_DISK (UINT32_C(1) << 31)

struct page_list {
    uint32_t *numbers;
    size_t count, capacity;
};

void page_list_push(struct page_list *list, uint32_t number);

struct page_pool {
    size_t page_size;
    uint64_t allowance, loan; /* Pages go to disk once those in memory come to the sum of these. */
    struct page {
        uint8_t *data;
        bool starts_slab; /* `data` is an allocation */
    } * pages;
    size_t page_count, page_capacity;
    struct page_list free_in_memory, free_on_disk;
    int fd; /* or -1 */
    uint32_t pages_on_disk;

    /* Fresh pages cost as much as filling them. If `threaded` is set, a thread faults in the next
     * slab while this one fills. */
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

/* Lets the pool take that many more bytes of memory, or takes such a loan back. */
static inline void page_pool_set_loan(struct page_pool *pool, uint64_t loan)
{
    pool->loan = loan;
}

/* A page in memory, even past the allowance: each spill needs one to write in. */
uint32_t page_pool_acquire(struct page_pool *pool);

/* Puts away the full page `*writing` and returns its number from now on. `*writing` becomes a
 * page to go on in. */
uint32_t page_pool_put_away(struct page_pool *pool, uint32_t *writing);

void page_pool_release(struct page_pool *pool, uint32_t number);

/* Copies part of a page. Any thread may call it. */
void page_pool_read(const struct page_pool *pool, uint32_t number, size_t offset, void *into,
                    size_t size);

#endif
