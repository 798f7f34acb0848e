/* A binary min-heap of numbered keys. Equal keys go by their numbers. */
#ifndef DEAL_DATA_HEAP_H
#define DEAL_DATA_HEAP_H

#include "base/platform.h"

struct heap_entry {
    uint64_t key;
    uint32_t number;
};

/* A zeroed one is empty. The least is `entries[0]`. Free `entries` when done. */
struct heap {
    struct heap_entry *entries;
    size_t count, capacity;
};

void heap_push(struct heap *heap, struct heap_entry entry);
struct heap_entry heap_pop(struct heap *heap);

#endif
