#include "input/stream/file.h"

#include "os/memory.h"
#include "os/scratch.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static void copy_to_spool(struct spool *spool, struct span bytes)
{
    if (spool->fd < 0)
        spool->fd = scratch_open();
    scratch_write(spool->fd, bytes.data, bytes.size, spool->size);
    spool->size += bytes.size;
}

/* Reads an input that is not seekable, such as a pipe, and copies it to the spool if that is
 * wanted. */
static size_t read_flowing(struct stream *stream, uint8_t *into, size_t room)
{
    struct file *const file = (struct file *)stream;
    struct input *const input = file->input;
    if (!io_ready(file->fd, 0)) {
        stream->waits_on = file->fd;
        return 0;
    }
    const ssize_t size = io_read(file->fd, into, room);
    stream->ended = size <= 0;
    if (size < 0) {
        buffer_format(&stream->problem, "%s: cannot read: %s", stream->name, strerror(errno));
        return 0;
    }
    if (input->spool->wanted && size > 0)
        copy_to_spool(input->spool, (struct span){into, (size_t)size});
    input->end = file->offset += (uint64_t)size;
    input_reach(input, file->offset);
    /* Once all of the input is in the spool, it can be read again from there. */
    input->seekable = input->spooled = stream->ended && input->spool->wanted;
    return (size_t)size;
}

static size_t read_seekable(struct stream *stream, uint8_t *into, size_t room)
{
    struct file *const file = (struct file *)stream;
    const size_t size = (size_t)MIN(room, file->input->end - file->offset);
    if (!input_read_at(file->input, file->fd, into, size, file->offset, &stream->problem)) {
        stream->ended = true;
        return 0;
    }
    file->offset += size;
    stream->ended = file->offset == file->input->end;
    input_reach(file->input, file->offset);
    return size;
}

static void close_file(struct stream *stream)
{
    struct file *const file = (struct file *)stream;
    input_close(file->input, file->fd);
    free(file);
}

struct file *file_open(struct input *input, const struct waiting *wait)
{
    struct file *const file = memory_new(1, sizeof *file);
    file->stream = (struct stream){.read = input->seekable ? read_seekable : read_flowing,
                                   .close = close_file,
                                   .name = input->name};
    file->input = input;
    file->seekable = input->seekable;
    file->fd = input_open(input, wait, &file->stream.problem);
    file->stream.ended = file->fd < 0;
    if (!input->seekable)
        input->start = input->reported = input->spool->size;
    file->offset = input->start;
    if (!input->seekable && S_ISFIFO(input->status.st_mode))
        io_widen_pipe(file->fd);
    return file;
}

void file_seek(struct file *file, uint64_t offset)
{
    file->offset = offset;
    file->stream.peeked_size = 0;
    file->stream.ended = offset == file->input->end || file->stream.problem.size > 0;
}
