/* A growing byte string, with BUFFER_SLACK readable bytes past its end. */
#ifndef DEAL_DATA_BUFFER_H
#define DEAL_DATA_BUFFER_H

#include "base/span.h"

/* A zeroed struct is an empty buffer. */
struct buffer {
    uint8_t *data;
    size_t size, capacity;
};

/* The slow path of buffer_reserve(). */
void buffer_grow(struct buffer *buffer, size_t extra);
/* Releases the unused capacity. This may move the contents. */
void buffer_shrink(struct buffer *buffer);
/* Frees the contents, and leaves the buffer empty and ready for use. */
void buffer_free(struct buffer *buffer);

/* Appends as printf() would, and leaves a NUL past the end, so that the contents are a C string. */
void buffer_format(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Appends the whole of a text as escape() writes it. */
void buffer_escape(struct buffer *buffer, struct span text);

/* Removes the first `size` bytes, and moves the rest to the front. */
void buffer_drop(struct buffer *buffer, size_t size);

/* Makes room for `extra` more bytes, and returns a pointer to the end of the contents. The caller
 * adds what it writes there to `size`. This may move the contents. */
static inline uint8_t *buffer_reserve(struct buffer *buffer, size_t extra)
{
    if (extra >= buffer->capacity - buffer->size)
        buffer_grow(buffer, extra);
    return buffer->data + buffer->size;
}

static inline void buffer_append(struct buffer *buffer, struct span bytes)
{
    uint8_t *const end = buffer_reserve(buffer, bytes.size);
    if (bytes.size > 0)
        memcpy(end, bytes.data, bytes.size);
    buffer->size += bytes.size;
}

static inline void buffer_push(struct buffer *buffer, uint8_t byte)
{
    *buffer_reserve(buffer, 1) = byte;
    buffer->size++;
}

/* Returns the contents, which stay valid until the buffer next changes. */
static inline struct span buffer_span(const struct buffer *buffer)
{
    return buffer->data ? (struct span){buffer->data, buffer->size} : span_empty;
}

#endif
