/* A flow of bytes: a file, or a decoder on top of another stream. */
#ifndef DEAL_INPUT_STREAM_STREAM_H
#define DEAL_INPUT_STREAM_STREAM_H

#include "base/span.h"

#define STREAM_PEEK_MAX 32

/* The least room that a read may be given. */
#define STREAM_ROOM_MIN (4 * KIB)

/* The first member of each kind of stream. Any failure ends the run. */
struct stream {
    /* Waits at most once, so may return 0 without setting `ended`. */
    size_t (*read)(struct stream *stream, uint8_t *into, size_t room);
    /* Frees it and every stream under it. */
    void (*close)(struct stream *stream);
    const char *name;
    int waits_on; /* the descriptor that a read could block on, or -1 */
    bool ended;
    uint8_t peeked[STREAM_PEEK_MAX];
    size_t peeked_size;
};

size_t stream_read(struct stream *stream, uint8_t *into, size_t room);

static inline bool stream_ended(const struct stream *stream)
{
    return stream->ended && stream->peeked_size == 0;
}

/* Whether a read would return within `patience` milliseconds. */
bool stream_ready(const struct stream *stream, int patience);

/* Adds what one read brings to `peeked`, which must not be full. Not for a transcoder. */
void stream_peek(struct stream *stream);

/* Drops bytes that have been peeked at. */
void stream_drop(struct stream *stream, size_t size);

#endif
