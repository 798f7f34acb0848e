/* Records as they are held: by themselves, or with the numbers by which a sorter ranks them. */
#ifndef DEAL_STORE_ITEM_H
#define DEAL_STORE_ITEM_H

#include "base/span.h"
#include "data/sort.h"

struct record {
    /* The bytes, with their terminator and a buffer's slack. An integer of a range has none: it is
     * spelt from its number when it is written. */
    struct span text;
    uint64_t number; /* Its place among all the input's records, from 0. */
};

/* What a weighted draw needs to know of a record after the record has been ranked. */
struct item_arrival {
    double weight, elapsed; /* As in `struct arrival` of sample/keys.h. */
    uint64_t position;      /* It names the random stream of the record's later arrivals. */
};

struct item {
    uint64_t group, key, number;
    struct span record;
    struct item_arrival arrival; /* Only a sorter `with_arrivals` holds this. */
};

/* Where an item's three numbers lie in a `struct row`, and the orders that items are sorted in. */
enum { ITEM_GROUP, ITEM_KEY, ITEM_NUMBER };
#define BY_GROUP ((struct row_order){{ITEM_GROUP, ITEM_KEY, ITEM_NUMBER}})
#define BY_KEY ((struct row_order){{ITEM_KEY, ITEM_NUMBER, ITEM_GROUP}})
#define BY_NUMBER ((struct row_order){{ITEM_NUMBER, ITEM_KEY, ITEM_GROUP}})

/* A function to call for each item. The item's record is valid only during the call. */
struct visitor {
    void (*visit)(void *context, const struct item *item);
    void *context;
};

/* Where an item stands among the items of its group that are being filtered together with it. */
struct ranking {
    uint64_t group, key;
    uint64_t rank; /* How many items come before it. */
    uint64_t tier; /* How many distinct keys come before its own. */
};

/* Says which items to keep. A sorter filters whichever items it has in memory, and does so again
 * and again. So `keeps` may reject an item only because too many others are ahead of it. */
struct filter {
    bool (*keeps)(void *context, const struct ranking *ranking); /* NULL keeps everything. */
    void *context;
    bool unranked; /* It looks only at the group and the key, so the items need not be sorted. */
};

/* How a sorter holds its items. With a filter, `order` must be BY_GROUP, or BY_KEY if there is only
 * one group. */
struct sorting {
    struct row_order order;
    struct filter filter;
    bool with_arrivals;
};

/* In memory and on disk, an item is a row and some bytes: its arrival, if that is held, and then
 * its record. The row's payload says where the bytes are, or how many. */
static inline struct row item_row(const struct item *item, uint64_t payload)
{
    return (struct row){{item->group, item->key, item->number}, payload};
}

static inline struct span item_arrival_bytes(const struct item *item, const struct sorting *sorting)
{
    return (struct span){(const uint8_t *)&item->arrival,
                         sorting->with_arrivals ? sizeof item->arrival : 0};
}

static inline struct item item_of_row(const struct row *row, struct span bytes,
                                      const struct sorting *sorting)
{
    struct item item = {.group = row->column[ITEM_GROUP],
                        .key = row->column[ITEM_KEY],
                        .number = row->column[ITEM_NUMBER],
                        .record = bytes};
    if (sorting->with_arrivals) {
        memcpy(&item.arrival, bytes.data, sizeof item.arrival);
        item.record = span_from(bytes, sizeof item.arrival);
    }
    return item;
}

/* The state of taking sorted rows through a filter. Set `filter`, and zero the rest. */
struct filtering {
    struct filter filter;
    bool begun;
    struct ranking last;
};

/* Ranks the next row, and returns whether the filter keeps it. */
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
