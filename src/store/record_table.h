/* Holds records within a memory allowance, to be fetched by index in any order. It is used only for
 * the endless draws of -r without -k, so it is never freed. */
#ifndef DEAL_STORE_RECORD_TABLE_H
#define DEAL_STORE_RECORD_TABLE_H

#include "data/buffer.h"
#include "store/item.h"
#include "store/spill.h"

struct record_table {
    struct page_pool pool;
    struct spill records, index; /* The records' bytes, and a fixed-size entry for each record. */
    uint64_t count;
    struct buffer fetched; /* Holds a fetched record that had to be copied out of its pages. */
};

void record_table_init(struct record_table *table, uint64_t allowance);

void record_table_add(struct record_table *table, struct record record);

/* Returns the record at `index`, counting from 0. It is valid until the next call. */
struct record record_table_fetch(struct record_table *table, uint64_t index);

#endif
