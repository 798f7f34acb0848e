#include "input/stream/stream.h"

size_t stream_read(struct stream *stream, uint8_t *into, size_t room)
{
    const size_t size = stream->peeked_size;
    stream->waits_on = -1;
    if (size == 0)
        return stream->ended ? 0 : stream->read(stream, into, room);
    memcpy(into, stream->peeked, size);
    stream->peeked_size = 0;
    return size;
}

size_t stream_peek(struct stream *stream)
{
    stream->waits_on = -1;
    const size_t size = stream->read(stream, stream->peeked + stream->peeked_size,
                                     SIGNATURE_MAX - stream->peeked_size);
    stream->peeked_size += size;
    return size;
}

void stream_drop(struct stream *stream, size_t size)
{
    stream->peeked_size -= size;
    memmove(stream->peeked, stream->peeked + size, stream->peeked_size);
}

bool stream_end_with(struct stream *stream, const struct stream *input)
{
    stream->ended = true;
    stream->warning = input->warning;
    if (stream->problem.size == 0 && input->problem.size > 0)
        buffer_format(&stream->problem, "%s", (const char *)input->problem.data);
    return stream->problem.size == 0;
}

void stream_advise_on_damage(struct buffer *problem, const char *name, const char *tool,
                             const char *flags)
{
    /* The advice may be pasted into a shell, so it includes the file's name only if that needs no
     * quoting. */
    static const char harmless[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.,/+-";
    const bool is_word = name[strspn(name, harmless)] == '\0' && *name != '-';
    buffer_format(problem, "; to sample what comes before the damage, use %s -dc%s %s | deal", tool,
                  flags, is_word ? name : "FILE");
}

void stream_close(struct stream *stream)
{
    buffer_free(&stream->problem);
    stream->close(stream);
}
