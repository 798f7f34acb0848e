/* The two forms in which a record is held: a plain record, and an item, which adds the group and
 * the key that a sorter ranks it by. */
#ifndef DEAL_STORE_ITEM_H
#define DEAL_STORE_ITEM_H

#include "base/bits.h"
#include "base/span.h"
#include "data/sort.h"

struct record {
    /* The record's bytes, with the terminator, followed by a buffer's slack. For an integer of a
     * range this is empty, and the digits are made from `number` on output. */
    struct span text;
    uint64_t number; /* The record's index among all records of the input, from 0. */
};

/* What a weighted draw needs to know of a record after the record has been ranked. */
struct item_arrival {
    double weight, elapsed; /* As in `struct arrival` of sample/keys.h. */
    uint64_t position;      /* Selects the random stream for the record's later arrivals. */
};

struct item {
    uint64_t group, key, number;
    struct span record;
    struct item_arrival arrival; /* A sorter stores this only if `with_arrivals` is set. */
    double cost; /* What it takes of a budget. A sorter stores this only if `with_costs` is set. */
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

/* Costs are added up in whole millionths, so that a sum is exact and does not depend on
 * its order. */
#define COST_UNITS UINT64_C(1000000)

/* Returns `sum` plus a cost, which must be from 0 to below 2^64. */
static inline struct wide cost_add(struct wide sum, double cost)
{
    const uint64_t whole = (uint64_t)cost;
    const struct wide units = bits_multiply(whole, COST_UNITS);
    sum.high += units.high;
    return bits_add(bits_add(sum, units.low),
                    (uint64_t)((cost - (double)whole) * (double)COST_UNITS + 0.5));
}

/* Returns a number below 0, 0 or a number above 0, as a sum of costs is below, at or
 * above `limit`. */
static inline int cost_compare(struct wide sum, uint64_t limit)
{
    const struct wide units = bits_multiply(limit, COST_UNITS);
    return sum.high != units.high ? (sum.high > units.high ? 1 : -1)
                                  : (sum.low > units.low) - (sum.low < units.low);
}

/* An item's rank within its group, among the items of one round of filtering. */
struct ranking {
    uint64_t group, key;
    uint64_t rank; /* How many items come before it. */
    uint64_t tier; /* How many distinct keys come before its own. */
    /* In millionths: the cost of the items that come before it, and that plus its own. */
    struct wide cost_before, cost_through;
};

/* Decides which items a sorter keeps. The sorter runs the filter repeatedly, each time on only the
 * items that are in memory. So `keeps` may reject an item only for a reason that more items cannot
 * undo, such as that too many others are ahead of it. */
struct filter {
    bool (*keeps)(void *context, const struct ranking *ranking); /* NULL keeps everything. */
    void *context;
    bool unranked; /* True if `keeps` uses only the group and the key, so no sorting is needed. */
    /* Optional. It is called shortly before `keeps`, so that it can prefetch the group's state. */
    void (*expect)(void *context, uint64_t group);
};

/* How a sorter holds its items. With a filter, `order` must be BY_GROUP, or BY_KEY if there is only
 * one group. */
struct sorting {
    struct row_order order;
    struct filter filter;
    bool with_arrivals, with_costs;
};

/* In memory and on disk, an item is stored as a row and some bytes. The bytes are the cost and the
 * arrival, if those are held, and then the record. The row's payload is the offset of those bytes
 * in memory, or their size on disk. */
static inline struct row item_row(const struct item *item, uint64_t payload)
{
    return (struct row){{item->group, item->key, item->number}, payload};
}

enum { ITEM_EXTRAS_MAX = sizeof(double) + sizeof(struct item_arrival) };

/* Returns the bytes that go before the item's record, which it writes into `room`. */
static inline struct span item_extras(const struct item *item, const struct sorting *sorting,
                                      uint8_t room[ITEM_EXTRAS_MAX])
{
    const size_t cost_size = sorting->with_costs ? sizeof item->cost : 0;
    memcpy(room, &item->cost, sizeof item->cost);
    memcpy(room + cost_size, &item->arrival, sizeof item->arrival);
    return (struct span){room, cost_size + (sorting->with_arrivals ? sizeof item->arrival : 0)};
}

/* Returns the cost of the item whose stored bytes start at `bytes`, or 0 if costs are not held. */
static inline double item_cost_at(const uint8_t *bytes, const struct sorting *sorting)
{
    double cost = 0;
    if (sorting->with_costs)
        memcpy(&cost, bytes, sizeof cost);
    return cost;
}

static inline struct item item_of_row(const struct row *row, struct span bytes,
                                      const struct sorting *sorting)
{
    struct span rest = span_from(bytes, sorting->with_costs ? sizeof(double) : 0);
    struct item_arrival arrival = {0};
    if (sorting->with_arrivals) {
        memcpy(&arrival, rest.data, sizeof arrival);
        rest = span_from(rest, sizeof arrival);
    }
    return (struct item){.group = row->column[ITEM_GROUP],
                         .key = row->column[ITEM_KEY],
                         .number = row->column[ITEM_NUMBER],
                         .record = rest,
                         .arrival = arrival,
                         .cost = item_cost_at(bytes.data, sorting)};
}

/* The state of taking sorted rows through a filter. Set `filter`, and zero the rest. */
struct filtering {
    struct filter filter;
    bool begun;          /* True once a row has been ranked. */
    struct ranking last; /* The ranking of the previous row. */
};

/* Ranks the next row, and returns whether the filter keeps it. */
static inline bool filtering_keeps(struct filtering *filtering, const struct row *row, double cost)
{
    if (!filtering->filter.keeps)
        return true;
    struct ranking *const last = &filtering->last;
    const bool same_group = filtering->begun && row->column[ITEM_GROUP] == last->group;
    const struct wide before = same_group ? last->cost_through : (struct wide){0, 0};
    *last = (struct ranking){row->column[ITEM_GROUP],
                             row->column[ITEM_KEY],
                             same_group ? last->rank + 1 : 0,
                             same_group ? last->tier + (row->column[ITEM_KEY] != last->key) : 0,
                             before,
                             cost > 0 ? cost_add(before, cost) : before};
    filtering->begun = true;
    return filtering->filter.keeps(filtering->filter.context, last);
}

#endif
