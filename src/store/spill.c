#include "store/spill.h"

#include <stdlib.h>

void spill_append_across_pages(struct spill *spill, struct page_pool *pool, struct span bytes)
{
    while (bytes.size > 0) {
        if (spill->room == 0) {
            if (spill->at)
                page_list_push(&spill->full, page_pool_put_away(pool, &spill->writing));
            else
                spill->writing = page_pool_acquire(pool);
            spill->at = pool->pages[spill->writing].data;
            spill->room = pool->page_size;
        }
        const size_t size = MIN(bytes.size, spill->room);
        memcpy(spill->at, bytes.data, size);
        spill->at += size;
        spill->room -= size;
        bytes = span_from(bytes, size);
    }
}

void spill_read(const struct spill *spill, const struct page_pool *pool, uint64_t offset,
                void *into, size_t size)
{
    for (size_t done = 0; done < size;) {
        const struct spill_place place = spill_locate(spill, pool, offset + done);
        const size_t part = MIN(size - done, pool->page_size - place.within);
        page_pool_read(pool, place.page, place.within, (uint8_t *)into + done, part);
        done += part;
    }
}

static void erase_from(struct spill *spill, struct page_pool *pool, size_t first)
{
    for (size_t i = spill->full.count + (spill->at != NULL); i > first; i--)
        page_pool_release(pool, spill_page(spill, i - 1));
    free(spill->full.ids);
    *spill = (struct spill){0};
}

void spill_erase(struct spill *spill, struct page_pool *pool)
{
    erase_from(spill, pool, 0);
}

void spill_reader_init(struct spill_reader *reader, struct spill *spill, struct page_pool *pool,
                       bool erases)
{
    *reader =
        (struct spill_reader){.spill = spill, .pool = pool, .erases = erases, .ahead = span_empty};
}

void spill_reader_free(struct spill_reader *reader)
{
    if (reader->erases)
        erase_from(reader->spill, reader->pool, MAX(reader->pages, 1) - 1);
    buffer_free(&reader->page);
    buffer_free(&reader->joined);
}

static void turn_page(struct spill_reader *reader)
{
    struct page_pool *const pool = reader->pool;
    if (reader->erases && reader->pages > 0)
        page_pool_release(pool, spill_page(reader->spill, reader->pages - 1));
    const uint64_t left =
        spill_size(reader->spill, pool) - (uint64_t)reader->pages * pool->page_size;
    const size_t size = (size_t)MIN(left, pool->page_size);
    const uint32_t page = spill_page(reader->spill, reader->pages++);
    if (page & PAGE_ON_DISK)
        page_pool_read(pool, page, 0, buffer_reserve(&reader->page, size), size);
    reader->ahead =
        (struct span){page & PAGE_ON_DISK ? reader->page.data : pool->pages[page].data, size};
}

struct span spill_reader_take_across_pages(struct spill_reader *reader, size_t size)
{
    struct buffer *const joined = &reader->joined;
    joined->size = 0;
    buffer_reserve(joined, size);
    while (joined->size < size) {
        if (reader->ahead.size == 0)
            turn_page(reader);
        const size_t part = MIN(size - joined->size, reader->ahead.size);
        buffer_append(joined, (struct span){reader->ahead.data, part});
        reader->ahead = span_from(reader->ahead, part);
    }
    return buffer_span(joined);
}
