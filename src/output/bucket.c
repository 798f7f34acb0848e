#include "output/bucket.h"

#include "os/memory.h"
#include "sample/permutation.h"
#include "store/sorter.h"

#include <stdlib.h>

/* How many picks ahead to prefetch. */
#define AHEAD 16

struct packing packing_for(const struct layout *layout)
{
    if (layout->range)
        return (struct packing){(bits_width(layout->range->count.last | 1) + 7) / 8, false};
    return (struct packing){layout->numbered ? 8 : 0, true};
}

void bucket_add_across_pages(struct bucket *bucket, struct page_pool *pool, struct packing packing,
                             uint64_t number, struct span record)
{
    uint8_t head[PACKING_MAX];
    const size_t size = packing_put(packing, head, number, record.size);
    spill_append(&bucket->spill, pool, (struct span){head, size});
    spill_append(&bucket->spill, pool, record);
}

static uint64_t next_varint(struct spill_reader *reader)
{
    uint8_t bytes[VARINT_MAX];
    size_t size = 0;
    do
        bytes[size] = *spill_reader_take(reader, 1).data;
    while (bytes[size++] >= 0x80);
    const uint8_t *at = bytes;
    return varint_get(&at);
}

static inline uint64_t number_at(const uint8_t *at, struct packing packing)
{
    return packing.number_size > 0 ? bits_load64(at) & bits_below(8 * packing.number_size) : 0;
}

static inline struct span record_at(const uint8_t *at, struct packing packing)
{
    at += packing.number_size;
    const size_t size = packing.has_record ? (size_t)varint_get(&at) : 0;
    return (struct span){at, size};
}

struct span bucket_next(struct spill_reader *reader, struct packing packing, uint64_t *number)
{
    *number = number_at(spill_reader_take(reader, packing.number_size).data, packing);
    return spill_reader_take(reader, packing.has_record ? (size_t)next_varint(reader) : 0);
}

void shuffler_init(struct shuffler *shuffler, size_t size, size_t count, size_t text_room)
{
    *shuffler = (struct shuffler){.picks = memory_pages(size + BUFFER_SLACK + BUFFER_SLACK),
                                  .offsets = memory_new(count + AHEAD, sizeof *shuffler->offsets),
                                  .text = memory_pages(text_room + LAYOUT_EXTRA + BUFFER_SLACK),
                                  .text_room = text_room};
}

void shuffler_free(struct shuffler *shuffler)
{
    free(shuffler->picks);
    free(shuffler->offsets);
    free(shuffler->text);
}

/* Lays out picks until the next would not fit. */
static void lay_out(struct shuffler *shuffler, const struct shuffle_shared *shared)
{
    const struct packing packing = shared->packing;
    const struct shuffler was = *shuffler;
    size_t size = 0;
    uint32_t done = was.done;
    for (; done < was.count; done++) {
        PREFETCH(was.picks + was.offsets[done + AHEAD]);
        PREFETCH(was.picks + was.offsets[done + AHEAD] + BUFFER_SLACK);
        const uint8_t *const pick = was.picks + was.offsets[done];
        const struct span record = record_at(pick, packing);
        if (size + record.size > was.text_room)
            break;
        if (packing.number_size > 0)
            size += layout_prefix(shared->layout, number_at(pick, packing), was.text + size);
        span_copy_with_slack(was.text + size, record);
        size += record.size;
    }
    shuffler->done = done;
    shuffler->text_size = size;
}

void shuffler_shuffle(struct shuffler *shuffler, const struct shuffle_shared *shared,
                      const struct bucket *bucket, uint64_t path)
{
    spill_read(&bucket->spill, shared->pool, 0, shuffler->picks,
               (size_t)spill_size(&bucket->spill, shared->pool));
    shuffler->count = (uint32_t)bucket->count;
    shuffler->done = 0;
    const struct packing packing = shared->packing;
    const uint8_t *at = shuffler->picks;
    for (uint32_t i = 0; i < bucket->count; i++) {
        shuffler->offsets[i] = (uint32_t)(at - shuffler->picks);
        const struct span record = record_at(at, packing);
        at = record.data + record.size;
    }
    fisher_yates(shared->seed, path, shuffler->offsets, shuffler->count);
    lay_out(shuffler, shared);
}

void shuffler_write(struct shuffler *shuffler, const struct shuffle_shared *shared)
{
    for (;; lay_out(shuffler, shared)) {
        writer_put(shared->writer, (struct span){shuffler->text, shuffler->text_size});
        if (shuffler->done == shuffler->count)
            return;
        /* The next pick did not fit in `text`, and may be too long ever to fit, so write it
         * directly. */
        const uint8_t *const pick = shuffler->picks + shuffler->offsets[shuffler->done++];
        layout_write(shared->layout, shared->writer, number_at(pick, shared->packing),
                     record_at(pick, shared->packing));
    }
}

static void write_item(void *context, const struct item *item)
{
    const struct shuffle_shared *const shared = context;
    layout_write(shared->layout, shared->writer, item->number, item->record);
}

/* Returns the index that each pick of a bucket has after the shuffle, in an array that the caller
 * frees. */
static uint32_t *destinations(const struct seed *seed, uint64_t path, uint32_t count)
{
    uint32_t *const order = memory_new(count, sizeof *order);
    uint32_t *const places = memory_new(count, sizeof *places);
    for (uint32_t i = 0; i < count; i++)
        order[i] = i;
    fisher_yates(seed, path, order, count);
    for (uint32_t i = 0; i < count; i++)
        places[order[i]] = i;
    free(order);
    return places;
}

void bucket_write_through_disk(struct bucket *bucket, struct shuffle_shared *shared, uint64_t path,
                               uint64_t allowance)
{
    uint32_t *const places = destinations(shared->seed, path, (uint32_t)bucket->count);
    struct sorter sorter;
    sorter_init(&sorter, allowance, (struct sorting){.order = BY_KEY});
    struct spill_reader reader;
    spill_reader_init(&reader, &bucket->spill, shared->pool, true);
    for (uint32_t i = 0; i < bucket->count; i++) {
        struct item item = {.key = places[i]};
        item.record = bucket_next(&reader, shared->packing, &item.number);
        sorter_add(&sorter, &item);
    }
    spill_reader_free(&reader);
    free(places);
    sorter_visit(&sorter, BY_KEY, (struct visitor){write_item, shared});
    sorter_free(&sorter);
}
