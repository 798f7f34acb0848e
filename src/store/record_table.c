#include "store/record_table.h"

struct index_entry {
    uint64_t position, offset, size;
};

void record_table_init(struct record_table *table, uint64_t allowance)
{
    *table = (struct record_table){0};
    page_pool_init(&table->pool, 64 * KIB, allowance);
}

void record_table_add(struct record_table *table, uint64_t position, struct span record)
{
    const struct index_entry entry = {position, spill_size(&table->records, &table->pool),
                                      record.size};
    spill_append(&table->index, &table->pool, (struct span){(const uint8_t *)&entry, sizeof entry});
    spill_append(&table->records, &table->pool, record);
    table->count++;
}

struct item record_table_fetch(struct record_table *table, uint64_t number)
{
    struct index_entry entry;
    memcpy(&entry,
           spill_view(&table->index, &table->pool, number * sizeof entry, sizeof entry,
                      &table->fetched)
               .data,
           sizeof entry);
    return (struct item){.position = entry.position,
                         .record = spill_view(&table->records, &table->pool, entry.offset,
                                              (size_t)entry.size, &table->fetched)};
}
