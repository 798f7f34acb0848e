/* A binary min-heap. Entries are ordered by `key`, and then by `number`. */
#ifndef DEAL_DATA_HEAP_H
#define DEAL_DATA_HEAP_H

#include "base/platform.h"

struct heap_entry {
    uint64_t key;
    uint32_t number;
};

/* A zeroed struct is an empty heap. The smallest entry is `entries[0]`. The owner frees `entries`
 * when done. */
struct heap {
    struct heap_entry *entries;
    size_t count, capacity;
};

void heap_push(struct heap *heap, struct heap_entry entry);
/* Removes and returns the smallest entry. The heap must not be empty. */
struct heap_entry heap_pop(struct heap *heap);

#endif
