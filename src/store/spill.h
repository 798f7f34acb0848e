/* A byte string of any length in the pages of a pool. Many spills share one pool, and so one
 * descriptor. */
#ifndef DEAL_STORE_SPILL_H
#define DEAL_STORE_SPILL_H

#include "data/buffer.h"
#include "store/page_pool.h"

/* A zeroed one is empty. */
struct spill {
    uint8_t *at; /* where the next byte goes, */
    size_t room; /* and how many fit there */
    struct page_list full;
    uint32_t writing; /* the last page, if `at` is set */
};

void spill_append(struct spill *spill, struct page_pool *pool, struct span bytes);

uint64_t spill_size(const struct spill *spill, const struct page_pool *pool);

/* Any thread may call it. */
void spill_read(const struct spill *spill, const struct page_pool *pool, uint64_t offset,
                void *into, size_t size);

/* Gives the pages back to the pool, and leaves the spill empty. */
void spill_erase(struct spill *spill, struct page_pool *pool);

/* For a spill whose pool is about to be freed too. */
void spill_free(struct spill *spill);

/* Reads a spill from its start, through a buffer of one page. */
struct spill_reader {
    const struct spill *spill;
    const struct page_pool *pool;
    uint64_t offset; /* of the end of `ahead` */
    struct span ahead;
    uint8_t *buffer;
};

void spill_reader_init(struct spill_reader *reader, const struct spill *spill,
                       const struct page_pool *pool);
void spill_reader_free(struct spill_reader *reader);

static inline bool spill_reader_ended(const struct spill_reader *reader)
{
    return reader->ahead.size == 0 && reader->offset == spill_size(reader->spill, reader->pool);
}

/* The next `size` bytes, which must exist. They lie in the reader's buffer or, if they cross a
 * page, in `scratch`, and are valid until either is used again. */
struct span spill_reader_take(struct spill_reader *reader, size_t size, struct buffer *scratch);

#endif
