/* A held record with the numbers by which it is sorted and filtered. */
#ifndef DEAL_STORE_ITEM_H
#define DEAL_STORE_ITEM_H

#include "base/span.h"
#include "data/sort.h"

struct item {
    uint64_t group, key, position;
    struct span record;
    double stands_for; /* for a visitor to pass on; it is not held */
};

/* Where those numbers lie in a `struct row`. */
enum { ITEM_GROUP, ITEM_KEY, ITEM_POSITION };

#define BY_GROUP ((struct row_order){{ITEM_GROUP, ITEM_KEY, ITEM_POSITION}})
#define BY_KEY ((struct row_order){{ITEM_KEY, ITEM_POSITION, ITEM_GROUP}})
#define BY_POSITION ((struct row_order){{ITEM_POSITION, ITEM_KEY, ITEM_GROUP}})

static inline struct row item_row(const struct item *item, uint64_t payload)
{
    return (struct row){{item->group, item->key, item->position}, payload};
}

static inline struct item item_of_row(const struct row *row, struct span record)
{
    return (struct item){row->column[ITEM_GROUP], row->column[ITEM_KEY], row->column[ITEM_POSITION],
                         record, 0};
}

/* The item's record is valid only during the call. */
struct visitor {
    void (*visit)(void *context, const struct item *item);
    void *context;
};

/* How an item stands among those of its group that are being filtered with it. */
struct ranking {
    uint64_t group, key;
    uint64_t rank; /* items before it */
    uint64_t tier; /* distinct keys before its own */
};

/* Says which items to keep. It sees any subset of them, again and again, so it may drop an item
 * only for having too many ahead. */
struct filter {
    bool (*keeps)(void *context, const struct ranking *ranking);
    void *context;
    bool unranked; /* it goes by group and key alone, so the items need not be sorted for it */
};

/* Takes sorted rows through a filter. Start with the rest zeroed. */
struct filtering {
    struct filter filter;
    bool begun;
    struct ranking last;
};

static inline bool filtering_keeps(struct filtering *filtering, const struct row *row)
{
    if (!filtering->filter.keeps)
        return true;
    struct ranking *const last = &filtering->last;
    const bool same_group = filtering->begun && row->column[ITEM_GROUP] == last->group;
    *last = (struct ranking){row->column[ITEM_GROUP], row->column[ITEM_KEY],
                             same_group ? last->rank + 1 : 0,
                             same_group ? last->tier + (row->column[ITEM_KEY] != last->key) : 0};
    filtering->begun = true;
    return filtering->filter.keeps(filtering->filter.context, last);
}

#endif
