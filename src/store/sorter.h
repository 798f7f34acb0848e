/* Holds items within a memory allowance and gives them back sorted. With a filter it keeps only the
 * best of each group, so its memory follows those.  */
#ifndef DEAL_STORE_SORTER_H
#define DEAL_STORE_SORTER_H

#include "data/buffer.h"
#include "store/sorted_runs.h"

struct sorter {
    uint64_t allowance;
    struct buffer arena; /* records in the order they came, each behind a label */
    struct row *rows;    /* the payload is an offset in the arena */
    size_t count, capacity;
    uint64_t filter_at;         /* bytes in use */
    bool settled;               /* nothing has been added since the last filtering */
    struct sorted_runs spilled; /* it has the sorter's order and filter too */
};

void sorter_init(struct sorter *sorter, uint64_t allowance, struct sorting sorting);
void sorter_free(struct sorter *sorter);

/* Says that the filter has become stricter. */
static inline void sorter_unsettle(struct sorter *sorter)
{
    sorter->settled = false;
}

/* These two take a `struct sorter` untyped, so that they can serve as callbacks. */

/* Copies the record. */
void sorter_add(void *context, const struct item *item);

/* Visits the items that the filter keeps. It may be called again, with any order. */
void sorter_visit(void *context, struct row_order order, struct visitor visitor);

#endif
