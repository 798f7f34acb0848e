#include "store/sorter.h"

#include "data/array.h"
#include "os/memory.h"

#include <stdlib.h>

/* The filter runs whenever the contents have grown by half plus this many bytes, so its cost per
 * item stays constant on average. */
#define FILTER_MIN (64 * KIB)

#define DROPPED UINT32_MAX

/* How many rows are filtered at a time. */
enum { VERDICTS = 256 };

/* Precedes each item's bytes in the arena. */
struct tag {
    uint32_t size;
    uint32_t row; /* The index of the item's row, or DROPPED. It is valid only during filtering. */
};

void sorter_init(struct sorter *sorter, uint64_t allowance, struct sorting sorting)
{
    *sorter = (struct sorter){.allowance = allowance,
                              .filter_at = sorting.filter.keeps ? FILTER_MIN : UINT64_MAX};
    sorted_runs_init(&sorter->spilled, sorting);
}

static void empty(struct sorter *sorter)
{
    buffer_free(&sorter->arena);
    free(sorter->rows);
    sorter->rows = NULL;
    sorter->count = sorter->capacity = 0;
}

void sorter_free(struct sorter *sorter)
{
    empty(sorter);
    sorted_runs_free(&sorter->spilled);
}

static uint64_t bytes_used(const struct sorter *sorter)
{
    return sorter->arena.size + (uint64_t)sorter->count * sizeof *sorter->rows;
}

static struct tag tag_at(const struct sorter *sorter, uint64_t offset)
{
    struct tag tag;
    memcpy(&tag, sorter->arena.data + offset, sizeof tag);
    return tag;
}

/* Closes the gaps that dropped records leave in the arena, and updates the rows' offsets. */
static void compact(struct sorter *sorter)
{
    uint8_t *const data = sorter->arena.data;
    size_t to = 0;
    size_t run = 0; /* The offset of the first kept record that has not yet been moved. */
    size_t from = 0;
    for (size_t size; from < sorter->arena.size; from += size) {
        /* Each tag gives the place of the next, so without this the loop waits on memory. */
        PREFETCH(data + MIN(from + KIB, sorter->arena.size));
        const struct tag tag = tag_at(sorter, from);
        size = sizeof tag + tag.size;
        if (tag.row != DROPPED) {
            sorter->rows[tag.row].payload = to + from - run;
            continue;
        }
        memmove(data + to, data + run, from - run);
        to += from - run;
        run = from + size;
    }
    memmove(data + to, data + run, from - run);
    sorter->arena.size = to + from - run;
}

static void sort_by(struct sorter *sorter, struct row_order order)
{
    size_t sorted = 1;
    while (sorted < sorter->count &&
           !row_before(&sorter->rows[sorted], &sorter->rows[sorted - 1], order))
        sorted++;
    if (sorted < sorter->count)
        sort_rows(sorter->rows, sorter->count, order);
}

/* Drops what the filter does not keep. */
static void settle(struct sorter *sorter)
{
    sorter->settled = true;
    if (!sorter->spilled.sorting.filter.keeps)
        return;

    if (!sorter->spilled.sorting.filter.unranked)
        sort_by(sorter, sorter->spilled.sorting.order);
    struct filtering filtering = {.filter = sorter->spilled.sorting.filter};
    size_t kept = 0;
    for (size_t done = 0; done < sorter->count; done += VERDICTS) {
        /* The verdicts come first, in a loop with no branch or address that depends on them. That
         * lets the filter's cache misses overlap. */
        const size_t count = MIN(sorter->count - done, VERDICTS);
        for (size_t i = 0; filtering.filter.expect && i < count; i++)
            filtering.filter.expect(filtering.filter.context,
                                    sorter->rows[done + i].column[ITEM_GROUP]);
        bool keeps[VERDICTS];
        for (size_t i = 0; i < count; i++) {
            const struct row *const row = &sorter->rows[done + i];
            const uint8_t *const tag = sorter->arena.data + row->payload;
            PREFETCH(tag);
            keeps[i] = filtering_keeps(
                &filtering, row, item_cost_at(tag + sizeof(struct tag), &sorter->spilled.sorting));
        }
        for (size_t i = 0; i < count; i++) {
            const struct row row = sorter->rows[done + i];
            /* This is `kept` if the row is kept, and otherwise all ones, which is DROPPED. */
            const uint32_t index = (uint32_t)kept | ((uint32_t)keeps[i] - 1);
            memcpy(sorter->arena.data + row.payload + offsetof(struct tag, row), &index,
                   sizeof index);
            sorter->rows[kept] = row;
            kept += keeps[i];
        }
    }
    if (kept < sorter->count)
        compact(sorter);
    sorter->count = kept;
    sorter->filter_at = bytes_used(sorter) + bytes_used(sorter) / 2 + FILTER_MIN;
}

static void visit_rows(const struct sorter *sorter, struct visitor visitor)
{
    const size_t ahead = 8;
    for (size_t i = 0; i < sorter->count; i++) {
        if (i + ahead < sorter->count)
            PREFETCH(sorter->arena.data + sorter->rows[i + ahead].payload);
        const struct row *const row = &sorter->rows[i];
        const struct span record = {sorter->arena.data + row->payload + sizeof(struct tag),
                                    tag_at(sorter, row->payload).size};
        const struct item item = item_of_row(row, record, &sorter->spilled.sorting);
        visitor.visit(visitor.context, &item);
    }
}

static void write_run(struct sorter *sorter)
{
    sort_by(sorter, sorter->spilled.sorting.order);
    visit_rows(sorter, (struct visitor){sorted_runs_add, &sorter->spilled});
    empty(sorter);
    sorted_runs_end_run(&sorter->spilled);
}

/* Gives back the memory that filtering has freed. */
static void shrink(struct sorter *sorter)
{
    sorter->capacity = sorter->count;
    sorter->rows = memory_resize(sorter->rows, sorter->capacity, sizeof *sorter->rows);
    buffer_shrink(&sorter->arena);
}

static void make_room(struct sorter *sorter)
{
    settle(sorter);
    if (bytes_used(sorter) > sorter->allowance / 2 || sorter->count > DROPPED / 2)
        write_run(sorter);
    else
        shrink(sorter);
}

/* Once the items take this much, their memory moves to huge pages and grows by doubling. In a
 * virtual machine, small pages and realloc()'s remapping of them took half the time of a sample of
 * 500,000 groups. The old and the new memory are both held for a moment, so this is done only while
 * there is ample room. */
#define LARGE (2 * MIB)

static void grow_by_doubling(struct sorter *sorter, size_t size)
{
    struct buffer *const arena = &sorter->arena;
    if (bytes_used(sorter) < LARGE || bytes_used(sorter) + size > sorter->allowance / 8)
        return;
    if (sorter->count == sorter->capacity) {
        sorter->capacity *= 2;
        sorter->rows = array_move(sorter->rows, sorter->count * sizeof *sorter->rows,
                                  sorter->capacity * sizeof *sorter->rows);
    }
    if (size >= arena->capacity - arena->size) {
        arena->capacity = 2 * (arena->size + size);
        arena->data = array_move(arena->data, arena->size, arena->capacity + BUFFER_SLACK);
    }
}

void sorter_add(void *context, const struct item *item)
{
    struct sorter *const sorter = context;
    uint8_t room[ITEM_EXTRAS_MAX];
    const struct span extras = item_extras(item, &sorter->spilled.sorting, room);
    grow_by_doubling(sorter, sizeof(struct tag) + extras.size + item->record.size);
    sorter->rows = memory_fit(sorter->rows, &sorter->capacity, sorter->count, sizeof *sorter->rows);
    sorter->rows[sorter->count++] = item_row(item, sorter->arena.size);
    const struct tag tag = {(uint32_t)(extras.size + item->record.size), 0};
    buffer_append(&sorter->arena, (struct span){(const uint8_t *)&tag, sizeof tag});
    buffer_append(&sorter->arena, extras);
    buffer_append(&sorter->arena, item->record);
    sorter->settled = false;

    const uint64_t allocated =
        sorter->arena.capacity + (uint64_t)sorter->capacity * sizeof *sorter->rows;
    if (allocated > sorter->allowance || sorter->count == DROPPED)
        make_room(sorter);
    else if (bytes_used(sorter) >= sorter->filter_at)
        settle(sorter);
}

void sorter_visit(struct sorter *sorter, struct row_order order, struct visitor visitor)
{
    const bool own_order = memcmp(&order, &sorter->spilled.sorting.order, sizeof order) == 0;
    if (!sorter->settled)
        settle(sorter);
    if (sorter->spilled.count == 0) {
        shrink(sorter);
        sort_by(sorter, order);
        visit_rows(sorter, visitor);
        return;
    }

    if (sorter->count > 0)
        write_run(sorter);
    if (own_order) {
        sorted_runs_visit(&sorter->spilled, visitor);
        return;
    }
    /* The runs on disk are in another order, so sort their items again in a second sorter. */
    struct sorter second;
    sorter_init(&second, sorter->allowance,
                (struct sorting){.order = order,
                                 .with_arrivals = sorter->spilled.sorting.with_arrivals,
                                 .with_costs = sorter->spilled.sorting.with_costs});
    sorted_runs_visit(&sorter->spilled, (struct visitor){sorter_add, &second});
    sorter_visit(&second, order, visitor);
    sorter_free(&second);
}
