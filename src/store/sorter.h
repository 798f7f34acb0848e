/* Holds items within a memory allowance, spilling to disk beyond it, and gives them back sorted.
 * With a filter it keeps only the best items of each group, so its memory use depends on the number
 * of those items and not on the size of the input. */
#ifndef DEAL_STORE_SORTER_H
#define DEAL_STORE_SORTER_H

#include "data/buffer.h"
#include "store/sorted_runs.h"

struct sorter {
    uint64_t allowance;
    struct buffer arena; /* The records in the order that they came, each after a `struct tag`. */
    /* One for each item. The payload is the offset of the item's tag in `arena`. */
    struct row *rows;
    size_t count, capacity;
    uint64_t filter_at; /* The filter next runs when this many bytes are in use. */
    bool settled;       /* True if nothing has changed since the filter last ran. */
    /* The items on disk. This also holds the sorter's order and filter. */
    struct sorted_runs spilled;
};

void sorter_init(struct sorter *sorter, uint64_t allowance, struct sorting sorting);
void sorter_free(struct sorter *sorter);

/* Tells the sorter that its filter has become stricter, and must run again before a visit. */
static inline void sorter_unsettle(struct sorter *sorter)
{
    sorter->settled = false;
}

/* Adds an item, and copies its record. `context` is the sorter, untyped so that this can serve as a
 * callback. */
void sorter_add(void *context, const struct item *item);

/* Visits the items that the filter keeps. It may be called again, with any order. */
void sorter_visit(struct sorter *sorter, struct row_order order, struct visitor visitor);

#endif
