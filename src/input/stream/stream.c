#include "input/stream/stream.h"

#include "os/io.h"

size_t stream_read(struct stream *stream, uint8_t *into, size_t room)
{
    const size_t size = stream->peeked_size;
    if (size == 0)
        return stream->ended ? 0 : stream->read(stream, into, room);
    memcpy(into, stream->peeked, size);
    stream->peeked_size = 0;
    return size;
}

bool stream_ready(const struct stream *stream, int patience)
{
    return stream->peeked_size > 0 || stream->ended || stream->waits_on < 0 ||
           io_ready(stream->waits_on, patience);
}

void stream_peek(struct stream *stream)
{
    stream->peeked_size += stream->read(stream, stream->peeked + stream->peeked_size,
                                        STREAM_PEEK_MAX - stream->peeked_size);
}

void stream_drop(struct stream *stream, size_t size)
{
    stream->peeked_size -= size;
    memmove(stream->peeked, stream->peeked + size, stream->peeked_size);
}
