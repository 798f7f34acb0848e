#include "store/name_table.h"

#include "base/bits.h"
#include "data/array.h"
#include "os/memory.h"

#include <stdlib.h>

void name_table_free(struct name_table *table)
{
    free(table->entries);
    free(table->slots);
    buffer_free(&table->names);
}

struct span name_table_name(const struct name_table *table, size_t index)
{
    const size_t start = table->entries[index].start;
    const size_t end =
        index + 1 < table->count ? table->entries[index + 1].start : table->names.size;
    return (struct span){table->names.data + start, end - start};
}

static uint32_t slot_for(const struct name_table *table, size_t index)
{
    return ((uint32_t)table->entries[index].hash & ~table->mask) | ((uint32_t)index + 1);
}

/* Doubles the slots, which are then at most a quarter full, and makes room for as many entries as
 * they will take. */
static void grow(struct name_table *table)
{
    if (table->count > UINT32_MAX / 4)
        memory_exhausted();
    const uint64_t slots = MAX(2 * (table->mask + UINT64_C(1)), 64);
    table->mask = (uint32_t)(slots - 1);
    table->slots = array_move(table->slots, 0, (slots + 2) * sizeof *table->slots);
    table->entries = array_move(table->entries, table->count * sizeof *table->entries,
                                (slots / 2 + 1) * sizeof *table->entries);
    struct buffer *const names = &table->names;
    names->capacity = MAX(names->capacity, names->size * 2 + names->size / 4);
    names->data = array_move(names->data, names->size, names->capacity + BUFFER_SLACK);

    memset(table->slots, 0, (size_t)(slots + 2) * sizeof *table->slots);
    for (size_t i = 0; i < table->count; i++) {
        size_t at = (size_t)table->entries[i].hash & table->mask;
        while (table->slots[at] != 0)
            at = (at + 1) & table->mask;
        table->slots[at] = slot_for(table, i);
    }
}

/* memcmp() loads 32 bytes or more, which takes a second cache miss for half of all short names. */
static bool same_name(struct span a, struct span b)
{
    if (a.size != b.size || a.size < 8 || a.size > 16)
        return span_equal(a, b);
    return bits_load64(a.data) == bits_load64(b.data) &&
           bits_load64(a.data + a.size - 8) == bits_load64(b.data + a.size - 8);
}

size_t name_table_find(struct name_table *table, struct span name)
{
    return name_table_find_hashed(table, name, siphash(table->salt, name));
}

/* Returns the place of the slot that has the name, or of the empty one where it would go. */
static size_t place_of(const struct name_table *table, struct span name, uint64_t hash)
{
    size_t at = (size_t)hash & table->mask;
    while (table->slots[at] != 0 &&
           !(name_table_slot_fits(table, table->slots[at], hash) &&
             same_name(name_table_name(table, (table->slots[at] & table->mask) - 1), name)))
        at = (at + 1) & table->mask;
    return at;
}

bool name_table_has(const struct name_table *table, struct span name, uint64_t hash, size_t *index)
{
    const uint32_t slot = table->count > 0 ? table->slots[place_of(table, name, hash)] : 0;
    *index = (size_t)(slot & table->mask) - 1;
    return slot != 0;
}

size_t name_table_find_hashed(struct name_table *table, struct span name, uint64_t hash)
{
    if (table->count >= (table->mask + 1) / 2)
        grow(table);
    const size_t at = place_of(table, name, hash);
    if (table->slots[at] != 0)
        return (table->slots[at] & table->mask) - 1;

    buffer_append(&table->names, name);
    table->entries[table->count++] = (struct name_entry){hash, table->names.size - name.size};
    table->slots[at] = slot_for(table, table->count - 1);
    return table->count - 1;
}
