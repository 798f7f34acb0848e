#include "data/buffer.h"

#include "base/escape.h"
#include "os/memory.h"

#include <stdarg.h>
#include <stdio.h>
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

void buffer_format(struct buffer *buffer, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const int size = vsnprintf(NULL, 0, format, values);
    va_end(values);
    const size_t room = (size_t)MAX(size, 0) + 1;
    char *const into = (char *)buffer_reserve(buffer, room);
    va_start(values, format);
    vsnprintf(into, room, format, values);
    va_end(values);
    buffer->size += room - 1;
}

void buffer_escape(struct buffer *buffer, struct span text)
{
    const size_t room = 4 * text.size + 8;
    buffer->size += escape(&text, (char *)buffer_reserve(buffer, room), room);
}

void buffer_drop(struct buffer *buffer, size_t size)
{
    buffer->size -= size;
    if (size > 0)
        memmove(buffer->data, buffer->data + size, buffer->size);
}
