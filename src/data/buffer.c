#include "data/buffer.h"

#include "os/memory.h"

#include <stdlib.h>

void buffer_grow(struct buffer *buffer, size_t extra)
{
    if (extra > SIZE_MAX / 2 || buffer->size > SIZE_MAX / 2 - extra)
        memory_exhausted();
    buffer->capacity = MAX(buffer->size + extra + 1, buffer->capacity + buffer->capacity / 4 + 64);
    buffer->data = memory_resize(buffer->data, buffer->capacity + BUFFER_SLACK, 1);
}

void buffer_shrink(struct buffer *buffer)
{
    buffer->capacity = buffer->size;
    buffer->data = memory_resize(buffer->data, buffer->capacity + BUFFER_SLACK, 1);
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}
