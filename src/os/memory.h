/* Allocation that succeeds or ends the run. Release everything with free(). */
#ifndef DEAL_OS_MEMORY_H
#define DEAL_OS_MEMORY_H

#include "base/platform.h"

#define HUGE_PAGE (2 * MIB)

/* Tells the allocator to return large blocks to the system, so that freeing them lowers resident
 * memory. */
void memory_init(void);

/* Ends the run with an "out of memory" message. */
_Noreturn void memory_exhausted(void);

/* Returns a zeroed array of `count` elements of `size` bytes each. */
void *memory_new(uint64_t count, size_t size);

/* Resizes an array to `count` elements, as realloc() does. New elements are not zeroed. */
void *memory_resize(void *array, uint64_t count, size_t size);

/* The slow path of memory_fit(). */
void *memory_grow(void *array, size_t *capacity, size_t index, size_t size);

/* Makes sure that `array` has an element at `index`, and returns the array, which may have moved.
 * `*capacity` is the number of elements allocated, and is updated. New elements are not zeroed. */
static inline void *memory_fit(void *array, size_t *capacity, size_t index, size_t size)
{
    return index < *capacity ? array : memory_grow(array, capacity, index, size);
}

/* Returns `size` uninitialised bytes, aligned to a cache line, a page or a huge page according to
 * the size. A block of HUGE_PAGE or more uses huge pages if the system offers them. */
void *memory_pages(size_t size);

#endif
