/* Allocation that succeeds or ends the run. Release everything with free(). */
#ifndef DEAL_OS_MEMORY_H
#define DEAL_OS_MEMORY_H

#include "base/platform.h"

#define HUGE_PAGE (2 * MIB)

/* Has the allocator return large blocks to the system, so that freeing lowers resident memory. */
void memory_init(void);

_Noreturn void memory_exhausted(void);

/* A zeroed array. */
void *memory_new(uint64_t count, size_t size);

void *memory_resize(void *array, uint64_t count, size_t size);

void *memory_grow(void *array, size_t *capacity, size_t index, size_t size);

/* Returns `array`, grown if need be so that it has an element at `index`. */
static inline void *memory_fit(void *array, size_t *capacity, size_t index, size_t size)
{
    return index < *capacity ? array : memory_grow(array, capacity, index, size);
}

/* Uninitialised memory, aligned to suit its size: in huge pages, if it fills one and they are on
 * offer. */
void *memory_pages(size_t size);

#endif
