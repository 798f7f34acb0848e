#include "store/record_table.h"

struct index_entry {
    uint64_t number, offset, size;
};

void record_table_init(struct record_table *table, uint64_t allowance)
{
    *table = (struct record_table){0};
    page_pool_init(&table->pool, 64 * KIB, allowance, false);
}

void record_table_add(struct record_table *table, struct record record)
{
    const struct index_entry entry = {record.number, spill_size(&table->records, &table->pool),
                                      record.text.size};
    spill_append(&table->index, &table->pool, (struct span){(const uint8_t *)&entry, sizeof entry});
    spill_append(&table->records, &table->pool, record.text);
    table->count++;
}

struct record record_table_fetch(struct record_table *table, uint64_t index)
{
    struct index_entry entry;
    const struct span bytes = spill_view(&table->index, &table->pool, index * sizeof entry,
                                         sizeof entry, &table->fetched);
    memcpy(&entry, bytes.data, sizeof entry);
    return (struct record){spill_view(&table->records, &table->pool, entry.offset,
                                      (size_t)entry.size, &table->fetched),
                           entry.number};
}
