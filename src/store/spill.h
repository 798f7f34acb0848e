/* A spill buffer: a byte string of any length in the pages of a pool. Many share one pool, and so
 * one descriptor. */
#ifndef DEAL_STORE_SPILL_H
#define DEAL_STORE_SPILL_H

#include "base/bits.h"
#include "data/buffer.h"
#include "store/page_pool.h"

/* A zeroed one is empty. */
struct spill {
    uint8_t *at; /* where the next byte goes, */
    size_t room; /* and how many fit there */
    struct page_list full;
    uint32_t writing; /* the last page, if `at` is set */
};

void spill_append_across_pages(struct spill *spill, struct page_pool *pool, struct span bytes);

static inline void spill_append(struct spill *spill, struct page_pool *pool, struct span bytes)
{
    if (bytes.size >= spill->room) {
        spill_append_across_pages(spill, pool, bytes);
        return;
    }
    memcpy(spill->at, bytes.data, bytes.size);
    spill->at += bytes.size;
    spill->room -= bytes.size;
}

static inline uint64_t spill_size(const struct spill *spill, const struct page_pool *pool)
{
    return spill->at ? (spill->full.count + UINT64_C(1)) * pool->page_size - spill->room : 0;
}

/* The pool's number for the spill's page after `index` others. */
static inline uint32_t spill_page(const struct spill *spill, size_t index)
{
    return index < spill->full.count ? spill->full.numbers[index] : spill->writing;
}

/* Where a byte of a spill lies: in which page of the pool, and how far into it. */
struct spill_place {
    uint32_t page;
    size_t within;
};

static inline struct spill_place spill_locate(const struct spill *spill,
                                              const struct page_pool *pool, uint64_t offset)
{
    return (struct spill_place){spill_page(spill, (size_t)(offset >> bits_lowest(pool->page_size))),
                                (size_t)offset & (pool->page_size - 1)};
}

/* Copies `size` bytes from that offset. Any thread may call it. */
void spill_read(const struct spill *spill, const struct page_pool *pool, uint64_t offset,
                void *into, size_t size);

/* Returns those bytes with a buffer's slack. They are copied, to `spare`, only if they are on disk
 * or near the end of a page. */
static inline struct span spill_view(const struct spill *spill, const struct page_pool *pool,
                                     uint64_t offset, size_t size, struct buffer *spare)
{
    const struct spill_place place = spill_locate(spill, pool, offset);
    if (!(place.page & PAGE_ON_DISK) && place.within + size + BUFFER_SLACK <= pool->page_size)
        return (struct span){pool->pages[place.page].data + place.within, size};
    spill_read(spill, pool, offset, buffer_reserve(spare, size), size);
    return (struct span){spare->data, size};
}

/* Gives the pages back to the pool, and leaves the spill empty. */
void spill_erase(struct spill *spill, struct page_pool *pool);

/* Reads a spill from its start. */
struct spill_reader {
    struct spill *spill;
    struct page_pool *pool;
    bool erases;
    size_t pages; /* that it has come to */
    struct span ahead;
    struct buffer page, joined; /* for a page from disk, and for bytes that cross pages */
};

/* If it `erases`, each page goes back to the pool once it has been read, and the spill is left
 * empty by spill_reader_free(). */
void spill_reader_init(struct spill_reader *reader, struct spill *spill, struct page_pool *pool,
                       bool erases);
void spill_reader_free(struct spill_reader *reader);

static inline bool spill_reader_ended(const struct spill_reader *reader)
{
    return reader->ahead.size == 0 && (uint64_t)reader->pages * reader->pool->page_size >=
                                          spill_size(reader->spill, reader->pool);
}

struct span spill_reader_take_across_pages(struct spill_reader *reader, size_t size);

/* The next `size` bytes, which must exist. They have a buffer's slack, and last until the next
 * call. */
static inline struct span spill_reader_take(struct spill_reader *reader, size_t size)
{
    if (size > reader->ahead.size)
        return spill_reader_take_across_pages(reader, size);
    const struct span taken = {reader->ahead.data, size};
    reader->ahead = span_from(reader->ahead, size);
    return taken;
}

#endif
