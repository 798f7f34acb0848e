#include "store/sorted_runs.h"

#include "os/memory.h"

#include <stdlib.h>

/* Whenever this many runs have been through equally many merges, they are merged into one. That
 * keeps the read buffers few, and the number of passes logarithmic. */
#define FAN_IN 32

#define PAGE_BYTES (16 * KIB)

void sorted_runs_init(struct sorted_runs *runs, struct sorting sorting)
{
    *runs = (struct sorted_runs){.sorting = sorting};
    page_pool_init(&runs->pool, PAGE_BYTES, 0, false);
}

static void erase_from(struct sorted_runs *runs, size_t first)
{
    for (; runs->count > first; runs->count--)
        spill_erase(&runs->list[runs->count - 1].spill, &runs->pool);
}

void sorted_runs_free(struct sorted_runs *runs)
{
    erase_from(runs, 0);
    page_pool_free(&runs->pool);
    free(runs->list);
}

void sorted_runs_add(void *context, const struct item *item)
{
    struct sorted_runs *const runs = context;
    uint8_t room[ITEM_EXTRAS_MAX];
    const struct span extras = item_extras(item, &runs->sorting, room);
    const struct row row = item_row(item, extras.size + item->record.size);
    spill_append(&runs->writing, &runs->pool, (struct span){(const uint8_t *)&row, sizeof row});
    spill_append(&runs->writing, &runs->pool, extras);
    spill_append(&runs->writing, &runs->pool, item->record);
}

/* A run being merged. Its next record stays in the spill until its turn, as it may be huge. */
struct cursor {
    struct row next;
    struct spill_reader reader;
};

static bool advance(struct cursor *cursor)
{
    if (spill_reader_ended(&cursor->reader)) {
        spill_reader_free(&cursor->reader);
        return false;
    }
    memcpy(&cursor->next, spill_reader_take(&cursor->reader, sizeof cursor->next).data,
           sizeof cursor->next);
    return true;
}

static void sift_down(struct cursor *heap, size_t count, size_t at, struct row_order order)
{
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        if (child + 1 < count && row_before(&heap[child + 1].next, &heap[child].next, order))
            child++;
        if (!row_before(&heap[child].next, &heap[at].next, order))
            return;
        const struct cursor parent = heap[at];
        heap[at] = heap[child];
        heap[child] = parent;
    }
}

static void merge_from(struct sorted_runs *runs, size_t first, struct visitor visitor)
{
    struct cursor *const heap = memory_new(runs->count - first, sizeof *heap);
    size_t count = 0;
    for (size_t i = first; i < runs->count; i++) {
        spill_reader_init(&heap[count].reader, &runs->list[i].spill, &runs->pool, false);
        count += advance(&heap[count]);
    }
    for (size_t i = count / 2; i > 0; i--)
        sift_down(heap, count, i - 1, runs->sorting.order);

    struct filtering filtering = {.filter = runs->sorting.filter};
    while (count > 0) {
        const struct row *const row = &heap->next;
        const struct item item = item_of_row(
            row, spill_reader_take(&heap->reader, (size_t)row->payload), &runs->sorting);
        if (filtering_keeps(&filtering, row, item.cost))
            visitor.visit(visitor.context, &item);
        /* Free the copy of a large record, or every run would keep a buffer as large as its longest
         * record. */
        if (item.record.size > PAGE_BYTES)
            buffer_free(&heap->reader.joined);
        if (!advance(heap))
            *heap = heap[--count];
        sift_down(heap, count, 0, runs->sorting.order);
    }
    free(heap);
}

void sorted_runs_end_run(struct sorted_runs *runs)
{
    for (uint32_t merges = 0;; merges++) {
        runs->list = memory_fit(runs->list, &runs->capacity, runs->count, sizeof *runs->list);
        runs->list[runs->count++] = (struct sorted_run){runs->writing, merges};
        runs->writing = (struct spill){0};
        if (runs->count < FAN_IN || runs->list[runs->count - FAN_IN].merges != merges)
            return;
        merge_from(runs, runs->count - FAN_IN, (struct visitor){sorted_runs_add, runs});
        erase_from(runs, runs->count - FAN_IN);
    }
}

void sorted_runs_visit(struct sorted_runs *runs, struct visitor visitor)
{
    merge_from(runs, 0, visitor);
}
