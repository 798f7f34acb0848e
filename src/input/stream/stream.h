/* A source of bytes: a file, or a decoder on top of another stream.
 *
 * A stream never blocks. It does not report a failure either, but keeps the message for the reader
 * to report in input order. So any thread may read a stream ahead of need, though only one thread
 * at a time. */
#ifndef DEAL_INPUT_STREAM_STREAM_H
#define DEAL_INPUT_STREAM_STREAM_H

#include "data/buffer.h"
#include "input/detect/signature.h"

/* The struct of each kind of stream has this as its first member. */
struct stream {
    /* Reads up to `room` bytes, and returns how many. Returns 0 if the stream has ended or has
     * nothing yet. `into` must have BUFFER_SLACK more bytes after the room. */
    size_t (*read)(struct stream *stream, uint8_t *into, size_t room);
    /* Frees this stream and every stream under it. */
    void (*close)(struct stream *stream);
    const char *name;
    /* After a read that gave nothing: the descriptor to wait for, or -1 to try again at once. */
    int waits_on;
    bool ended;            /* True once `read` has no more to give. Bytes may remain in `peeked`. */
    struct buffer problem; /* The error message, if the stream ended in failure. */
    const char *warning;   /* A warning for the reader to print, or NULL. */
    /* Bytes that stream_peek() has read, and that the next stream_read() returns. */
    uint8_t peeked[SIGNATURE_MAX + BUFFER_SLACK];
    size_t peeked_size;
};

/* Reads as the `read` member does, but first returns any peeked bytes. `room` must be at least
 * SIGNATURE_MAX. */
size_t stream_read(struct stream *stream, uint8_t *into, size_t room);

static inline bool stream_ended(const struct stream *stream)
{
    return stream->ended && stream->peeked_size == 0;
}

/* Reads once, appends the bytes to `peeked`, and returns how many there were. `peeked` must not be
 * full. Do not call this on a stream from transcode_open(), which may write more than the room
 * left. */
size_t stream_peek(struct stream *stream);

/* Discards the first `size` bytes of `peeked`. */
void stream_drop(struct stream *stream, size_t size);

/* Ends the decoder `stream` because its `input` has ended, and copies the input's failure or
 * warning to it. Returns true if neither stream has failed. */
bool stream_end_with(struct stream *stream, const struct stream *input);

/* Appends advice to a message about damaged data: the command that samples the part before the
 * damage. `flags` follow the tool's -dc, and are empty or start with a space. */
void stream_advise_on_damage(struct buffer *problem, const char *name, const char *tool,
                             const char *flags);

void stream_close(struct stream *stream);

#endif
