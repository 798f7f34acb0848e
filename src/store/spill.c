#include "store/spill.h"

#include "os/memory.h"

#include <stdlib.h>

void spill_append(struct spill *spill, struct page_pool *pool, struct span bytes)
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

uint64_t spill_size(const struct spill *spill, const struct page_pool *pool)
{
    return spill->at ? (spill->full.count + UINT64_C(1)) * pool->page_size - spill->room : 0;
}

void spill_read(const struct spill *spill, const struct page_pool *pool, uint64_t offset,
                void *into, size_t size)
{
    size_t index = (size_t)(offset / pool->page_size);
    size_t within = (size_t)(offset % pool->page_size);
    for (size_t done = 0; done < size; index++, within = 0) {
        const size_t part = MIN(size - done, pool->page_size - within);
        const uint32_t page =
            index < spill->full.count ? spill->full.numbers[index] : spill->writing;
        page_pool_read(pool, page, within, (uint8_t *)into + done, part);
        done += part;
    }
}

void spill_erase(struct spill *spill, struct page_pool *pool)
{
    for (size_t i = spill->full.count; i > 0; i--)
        page_pool_release(pool, spill->full.numbers[i - 1]);
    if (spill->at)
        page_pool_release(pool, spill->writing);
    spill_free(spill);
}

void spill_free(struct spill *spill)
{
    free(spill->full.numbers);
    *spill = (struct spill){0};
}

void spill_reader_init(struct spill_reader *reader, const struct spill *spill,
                       const struct page_pool *pool)
{
    uint8_t *const buffer = memory_resize(NULL, pool->page_size + BUFFER_SLACK, 1);
    *reader = (struct spill_reader){spill, pool, 0, {buffer, 0}, buffer};
}

void spill_reader_free(struct spill_reader *reader)
{
    free(reader->buffer);
}

static struct span take_part(struct spill_reader *reader, size_t most)
{
    if (reader->ahead.size == 0 && most > 0) {
        const uint64_t left = spill_size(reader->spill, reader->pool) - reader->offset;
        const size_t size = (size_t)MIN(left, reader->pool->page_size);
        spill_read(reader->spill, reader->pool, reader->offset, reader->buffer, size);
        reader->ahead = (struct span){reader->buffer, size};
        reader->offset += size;
    }
    const struct span part = {reader->ahead.data, MIN(most, reader->ahead.size)};
    reader->ahead = span_from(reader->ahead, part.size);
    return part;
}

struct span spill_reader_take(struct spill_reader *reader, size_t size, struct buffer *scratch)
{
    if (size <= reader->ahead.size)
        return take_part(reader, size);
    scratch->size = 0;
    buffer_reserve(scratch, size);
    while (scratch->size < size)
        buffer_append(scratch, take_part(reader, size - scratch->size));
    return buffer_span(scratch);
}
