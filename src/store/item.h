/* A held record with the numbers by which it is sorted and filtered. */
#ifndef DEAL_STORE_ITEM_H
#define DEAL_STORE_ITEM_H

#include "base/span.h"
#include "data/sort.h"

struct item {
    uint64_t group, key, position;
    struct span record;
};

/* Where those numbers lie in a `struct row`. */
enum { GROUP, KEY, POSITION };

#define BY_GROUP ((struct row_order){{GROUP, KEY, POSITION}})
#define BY_KEY ((struct row_order){{KEY, POSITION, GROUP}})
#define BY_POSITION ((struct row_order){{POSITION, KEY, GROUP}})

static inline struct row item_row(const struct item *item, uint64_t payload)
{
    return (struct row){{item->group, item->key, item->position}, payload};
}

static inline struct item item_of_row(const struct row *row, struct span record)
{
    return (struct item){row->column[GROUP], row->column[KEY], row->column[POSITION], record};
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
    const bool same_group = filtering->begun && row->column[GROUP] == last->group;
    *last = (struct ranking){row->column[GROUP], row->column[KEY], same_group ? last->rank + 1 : 0,
                             same_group ? last->tier + (row->column[KEY] != last->key) : 0};
    filtering->begun = true;
    return filtering->filter.keeps(filtering->filter.context, last);
}

#endif
