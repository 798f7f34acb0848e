#include "data/array.h"

#include "os/memory.h"

#include <stdlib.h>
#include <string.h>

void *array_move(void *array, size_t used, uint64_t size)
{
    if (size > SIZE_MAX / 2)
        memory_exhausted();
    void *const moved = memory_pages((size_t)size);
    if (used > 0)
        memcpy(moved, array, used);
    free(array);
    return moved;
}

void *array_extend(void *array, struct extent *extent, size_t count, const void *initial,
                   size_t size)
{
    if (count <= extent->count)
        return array;
    if (count > extent->capacity) {
        array = array_move(array, extent->count * size, 2 * (uint64_t)count * size);
        extent->capacity = 2 * count;
    }
    uint8_t *const bytes = array;
    if (!initial)
        memset(bytes + extent->count * size, 0, (count - extent->count) * size);
    for (size_t i = extent->count; initial && i < count; i++)
        memcpy(bytes + i * size, initial, size);
    extent->count = count;
    return array;
}
