/* A spill is a byte string of any length, stored in the pages of a pool. Many spills can share one
 * pool, and so need only one file descriptor. */
#ifndef DEAL_STORE_SPILL_H
#define DEAL_STORE_SPILL_H

#include "base/bits.h"
#include "data/buffer.h"
#include "store/page_pool.h"

/* A zeroed struct is an empty spill. */
struct spill {
    uint8_t *at;           /* Where the next byte goes, or NULL if the spill is empty. */
    size_t room;           /* How many bytes are free at `at`. */
    struct page_list full; /* All pages but the last, in order. */
    uint32_t writing;      /* The id of the last page. It is valid only if `at` is set. */
};

/* The slow path of spill_append(). */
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

/* Returns the pool's id for the spill's page at `index`, counting from 0. */
static inline uint32_t spill_page(const struct spill *spill, size_t index)
{
    return index < spill->full.count ? spill->full.ids[index] : spill->writing;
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

/* Copies `size` bytes from that offset. Several threads may call it at once, as for
 * page_pool_read(). */
void spill_read(const struct spill *spill, const struct page_pool *pool, uint64_t offset,
                void *into, size_t size);

/* Returns `size` bytes from `offset`, followed by a buffer's slack. The result points into the page
 * if it can. Bytes that are on disk or near the end of a page are copied to `spare`. */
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
    size_t pages;               /* How many pages the reader has started on. */
    struct span ahead;          /* The unread bytes of the current page. */
    struct buffer page, joined; /* Copies of a page from disk, and of bytes that cross pages. */
};

/* If `erases` is true, each page goes back to the pool once it has been read, and
 * spill_reader_free() leaves the spill empty. */
void spill_reader_init(struct spill_reader *reader, struct spill *spill, struct page_pool *pool,
                       bool erases);
void spill_reader_free(struct spill_reader *reader);

static inline bool spill_reader_ended(const struct spill_reader *reader)
{
    return reader->ahead.size == 0 && (uint64_t)reader->pages * reader->pool->page_size >=
                                          spill_size(reader->spill, reader->pool);
}

/* The slow path of spill_reader_take(). */
struct span spill_reader_take_across_pages(struct spill_reader *reader, size_t size);

/* Returns the next `size` bytes, which must exist. They are followed by a buffer's slack, and are
 * valid until the next call. */
static inline struct span spill_reader_take(struct spill_reader *reader, size_t size)
{
    if (size > reader->ahead.size)
        return spill_reader_take_across_pages(reader, size);
    const struct span taken = {reader->ahead.data, size};
    reader->ahead = span_from(reader->ahead, size);
    return taken;
}

#endif
