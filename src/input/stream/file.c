#include "input/stream/file.h"

#include "os/fail.h"
#include "os/memory.h"
#include "os/progress.h"
#include "os/scratch.h"

#include <stdlib.h>
#include <unistd.h>

static bool is_spooled(const struct input *input)
{
    return input->complete && !input->regular;
}

static size_t read_flowing(struct stream *stream, uint8_t *into, size_t room)
{
    struct file *const file = (struct file *)stream;
    struct inputs *const inputs = file->inputs;
    const ssize_t size = io_read(file->fd, into, room);
    if (size < 0)
        fail_errno("%s: cannot read", stream->name);
    progress_read((uint64_t)size);
    stream->ended = size == 0;
    if (inputs->twice && size > 0) {
        if (inputs->spool < 0)
            inputs->spool = scratch_open();
        scratch_write(inputs->spool, into, (size_t)size, inputs->spool_size);
        inputs->spool_size += (uint64_t)size;
    }
    struct input *const input = file->input;
    input->end = file->offset += (uint64_t)size;
    input->complete = stream->ended && (inputs->twice || input->end == input->start);
    return (size_t)size;
}

/* The first reading of a regular file goes wherever the end has got to. */
static size_t read_first(struct file *file, uint8_t *into, size_t room)
{
    struct input *const input = file->input;
    const ssize_t size = io_read_at(file->fd, into, room, file->offset);
    if (size < 0)
        fail_errno("%s: cannot read", input->name);
    if ((size_t)size == room)
        return room;

    input->end = file->offset + (uint64_t)size;
    input->complete = true;
    struct stat now;
    const uint64_t expected = MAX((uint64_t)input->status.st_size, input->end);
    if (fstat(file->fd, &now) == 0 && (uint64_t)now.st_size < expected && expected > input->start)
        input_fail_truncated(input);
    /* Standard input's offset is shared with whoever reads it next. */
    if (!input->path)
        lseek(file->fd, (off_t)input->end, SEEK_SET);
    return (size_t)size;
}

static size_t read_seekable(struct stream *stream, uint8_t *into, size_t room)
{
    struct file *const file = (struct file *)stream;
    const struct input *const input = file->input;
    size_t size =
        room < FILE_ALIGNMENT ? room : room - (size_t)((file->offset + room) % FILE_ALIGNMENT);
    if (input->complete) {
        size = (size_t)MIN(size, input->end - file->offset);
        input_read_at(input, file->fd, into, size, file->offset);
    } else {
        size = read_first(file, into, size);
    }
    file->offset += size;
    stream->ended = input->complete && file->offset == input->end;
    if (file->offset > file->counted) {
        progress_read(file->offset - file->counted);
        file->counted = file->offset;
    }
    return size;
}

static void close_file(struct stream *stream)
{
    struct file *const file = (struct file *)stream;
    if (file->fd != file->inputs->spool)
        input_close(file->input, file->fd);
    free(file);
}

struct file *file_open(struct inputs *inputs, struct input *input)
{
    struct file *const file = memory_new(1, sizeof *file);
    file->inputs = inputs;
    file->input = input;
    file->fd = is_spooled(input) ? inputs->spool : input_open(input);
    file->seekable = input->regular || input->complete;
    if (!input->begun || !file->seekable) {
        const off_t here = input->regular && !input->path ? lseek(file->fd, 0, SEEK_CUR) : 0;
        input->start = input->regular ? (uint64_t)MAX(here, 0) : inputs->spool_size;
        input->begun = true;
    }
    if (S_ISFIFO(input->status.st_mode) && !file->seekable)
        io_widen_pipe(file->fd);
    file->offset = file->counted = input->start;
    file->stream = (struct stream){.read = file->seekable ? read_seekable : read_flowing,
                                   .close = close_file,
                                   .name = input->name,
                                   .waits_on = file->seekable ? -1 : file->fd};
    return file;
}

uint64_t file_end(const struct file *file)
{
    const struct input *const input = file->input;
    return input->complete ? input->end : MAX((uint64_t)input->status.st_size, file->offset);
}

void file_seek(struct file *file, uint64_t offset)
{
    file->offset = offset;
    file->stream.peeked_size = 0;
    file->stream.ended = false;
}
