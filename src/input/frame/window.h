/* The part of a stream that is in memory. It supplies a missing last terminator, so that nothing
 * further on has to know about unterminated records. */
#ifndef DEAL_INPUT_FRAME_WINDOW_H
#define DEAL_INPUT_FRAME_WINDOW_H

#include "data/buffer.h"
#include "input/stream/stream.h"

/* Small enough to be scanned while still in a 512 KiB L2 cache. Counting 1 GB took 153, 134, 129
 * and 124 ms with reads of 32, 64, 128 and 256 KiB. */
#define WINDOW_READ (256 * KIB)

/* Called when a read is about to wait. */
struct idler {
    void (*call)(void *context);
    void *context;
};

struct window {
    struct stream *stream;
    struct idler idler; /* set if somebody is waiting for each record */
    struct buffer bytes;
    size_t cursor;      /* the first byte not yet scanned */
    size_t appetite;    /* how much the next read asks for */
    struct span ending; /* what ends this file's lines; empty until that is known */
    bool refuse_line_feeds;
    bool any;        /* some byte has been read, */
    uint8_t last;    /* and this was the last */
    size_t supplied; /* bytes of terminator added at the end */
};

/* What it takes to terminate a record that stops at `last`, which may be half of a CRLF. */
static inline struct span ending_after(struct span ending, uint8_t last)
{
    return span_from(ending, last == ending.data[0] ? 1 : 0);
}

/* Starts on another stream, with the same memory. */
void window_reset(struct window *window, struct stream *stream);

static inline struct span window_ahead(const struct window *window)
{
    return (struct span){window->bytes.data + window->cursor, window->bytes.size - window->cursor};
}

/* Reads more, keeping what is ahead and the `keep` bytes before the cursor. Pointers into the
 * window go stale. Returns false at the end of the stream. */
bool window_fill(struct window *window, size_t keep);

/* Ends the run if `bytes` hold a line feed that is to be refused. Each fill checks its own. */
void window_check_line_feeds(const struct window *window, struct span bytes);

/* Whether somebody is waiting for records and no bytes came within `patience` milliseconds. */
bool window_stalls(struct window *window, int patience);

#endif
