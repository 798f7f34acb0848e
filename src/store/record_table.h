/* Holds records within a memory allowance, to be fetched by number in any order. It serves the
 * endless draw, so it lasts as long as the process. */
#ifndef DEAL_STORE_RECORD_TABLE_H
#define DEAL_STORE_RECORD_TABLE_H

#include "data/buffer.h"
#include "store/item.h"
#include "store/spill.h"

struct record_table {
    struct page_pool pool;
    struct spill records, index;
    uint64_t count;
    struct buffer fetched;
};

void record_table_init(struct record_table *table, uint64_t allowance);

void record_table_add(struct record_table *table, struct record record);

/* The record that was added after `index` others. It is valid until the next call. */
struct record record_table_fetch(struct record_table *table, uint64_t index);

#endif
