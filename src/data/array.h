/* Arrays that grow to follow a table, and whose elements are reached in no particular order. */
#ifndef DEAL_DATA_ARRAY_H
#define DEAL_DATA_ARRAY_H

#include "base/platform.h"

/* How many elements an array has, and how many it has room for. A zeroed one goes with NULL. */
struct extent {
    size_t count, capacity;
};

/* Moves the first `used` bytes of an array to a new one of `size` bytes, and frees the old one.
 * A large array gets huge pages, without which each lookup would also miss the TLB. */
void *array_move(void *array, size_t used, uint64_t size);

/* Returns `array`, lengthened if need be to `count` elements of `size` bytes. Each new element is
 * a copy of `*initial`, or is zeroed if that is NULL. The caller frees the array. */
void *array_extend(void *array, struct extent *extent, size_t count, const void *initial,
                   size_t size);

#endif
