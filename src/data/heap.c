#include "data/heap.h"

#include "os/memory.h"

static bool is_before(struct heap_entry a, struct heap_entry b)
{
    return a.key != b.key ? a.key < b.key : a.number < b.number;
}

void heap_push(struct heap *heap, struct heap_entry entry)
{
    heap->entries = memory_fit(heap->entries, &heap->capacity, heap->count, sizeof entry);
    size_t at = heap->count++;
    for (; at > 0 && is_before(entry, heap->entries[(at - 1) / 2]); at = (at - 1) / 2)
        heap->entries[at] = heap->entries[(at - 1) / 2];
    heap->entries[at] = entry;
}

struct heap_entry heap_pop(struct heap *heap)
{
    struct heap_entry *const entries = heap->entries;
    const struct heap_entry least = entries[0];
    const struct heap_entry last = entries[--heap->count];
    size_t at = 0;
    for (size_t child; (child = 2 * at + 1) < heap->count; at = child) {
        child += child + 1 < heap->count && is_before(entries[child + 1], entries[child]);
        if (!is_before(entries[child], last))
            break;
        entries[at] = entries[child];
    }
    entries[at] = last;
    return least;
}
