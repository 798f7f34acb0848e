/* One input's own bytes. A second reading gives the same ones, even of a pipe or a growing log. */
#ifndef DEAL_INPUT_STREAM_FILE_H
#define DEAL_INPUT_STREAM_FILE_H

#include "input/inputs.h"
#include "input/stream/stream.h"

struct file {
    struct stream stream;
    struct input *input;
    int fd;
    bool seekable;   /* the input was seekable, so `offset` may be moved */
    uint64_t offset; /* of the next read, in the file or the spool */
};

/* Opening a FIFO waits for its writer, or for an interrupt. */
struct file *file_open(struct input *input, const struct waiting *wait);

/* Moves a seekable file, and forgets what was peeked at. */
void file_seek(struct file *file, uint64_t offset);

#endif
