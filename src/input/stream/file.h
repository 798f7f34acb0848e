/* The stream of one input's raw bytes. A second reading gives the same bytes, even if the input is
 * a pipe or a growing log. */
#ifndef DEAL_INPUT_STREAM_FILE_H
#define DEAL_INPUT_STREAM_FILE_H

#include "input/inputs.h"
#include "input/stream/stream.h"

struct file {
    struct stream stream;
    struct input *input;
    int fd;
    bool seekable;   /* True if the input was seekable when opened, so file_seek() may be used. */
    uint64_t offset; /* Where the next read starts, in the file or in the spool. */
};

/* Opens `input` as a stream, which the caller frees with stream_close(). If opening fails, the
 * stream has ended and holds the message. Opening a FIFO waits for its writer, or for an
 * interrupt. */
struct file *file_open(struct input *input, const struct waiting *wait);

/* Moves a seekable file to `offset`, and discards any bytes that were peeked at. */
void file_seek(struct file *file, uint64_t offset);

#endif
