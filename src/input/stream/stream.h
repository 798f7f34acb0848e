/* A flow of bytes: a file, or a decoder on top of another stream.
 *
 * A stream never waits, and keeps its failure for the reader to report in its turn. So any thread
 * may read it ahead of time, one at a time. */
#ifndef DEAL_INPUT_STREAM_STREAM_H
#define DEAL_INPUT_STREAM_STREAM_H

#include "data/buffer.h"
#include "input/detect/signature.h"

/* The first member of each kind of stream. */
struct stream {
    /* `into` has a buffer's slack. Returns 0 if it has ended, or has nothing yet. */
    size_t (*read)(struct stream *stream, uint8_t *into, size_t room);
    /* Frees it and every stream under it. */
    void (*close)(struct stream *stream);
    const char *name;
    int waits_on; /* if the last read gave nothing: what to wait for, or -1 to try again */
    bool ended;
    struct buffer problem; /* the message, if it ended in failure */
    const char *warning;   /* or NULL */
    uint8_t peeked[SIGNATURE_MAX + BUFFER_SLACK];
    size_t peeked_size;
};

/* `room` is at least SIGNATURE_MAX. */
size_t stream_read(struct stream *stream, uint8_t *into, size_t room);

static inline bool stream_ended(const struct stream *stream)
{
    return stream->ended && stream->peeked_size == 0;
}

/* Adds what one read brings to `peeked`, which must not be full, and returns how much that is. Not
 * for a transcoder. */
size_t stream_peek(struct stream *stream);

/* Drops bytes that have been peeked at. */
void stream_drop(struct stream *stream, size_t size);

/* Ends a decoder whose input has ended, and takes over the failure or warning of that. Returns
 * whether it has come this far without a failure. */
bool stream_end_with(struct stream *stream, const struct stream *input);

/* Appends, to a message about damaged data, the command that samples the part that is whole. */
void stream_advise_on_damage(struct buffer *problem, const char *name, const char *tool);

void stream_close(struct stream *stream);

#endif
