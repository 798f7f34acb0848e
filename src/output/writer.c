#include "output/writer.h"

#include "os/cleanup.h"
#include "os/fail.h"
#include "os/io.h"
#include "os/progress.h"
#include "output/path.h"

#include <errno.h>
#include <unistd.h>

void writer_open(struct writer *writer, const char *path)
{
    *writer = (struct writer){
        .compressor = {.name = path_compressor(path), .file = path, .direction = TOOL_COMPRESS},
        .chunk = WRITER_CHUNK};
    target_open(&writer->target, path);
    writer->fd = writer->target.fd;
    writer->on_terminal = isatty(writer->fd) != 0;
}

void writer_start_compressor(struct writer *writer)
{
    if (!writer->compressor.name || writer->fd != writer->target.fd)
        return;
    int ends[2];
    if (!cleanup_safe_pipe(ends))
        fail_errno("%s: cannot make a pipe to %s", writer->target.name, writer->compressor.name);
    tool_start(&writer->compressor, ends[0], writer->target.fd);
    close(ends[0]);
    writer->fd = ends[1];
}

static void send(struct writer *writer, struct span bytes)
{
    if (bytes.size == 0)
        return;
    writer_start_compressor(writer);
    if (writer->on_terminal)
        progress_suspend();
    const bool written = io_write(writer->fd, bytes.data, bytes.size);
    if (writer->on_terminal)
        progress_resume();
    if (written) {
        target_wrote(&writer->target, bytes.size);
        progress_wrote(bytes.size);
        return;
    }
    if (errno != EPIPE)
        fail_errno("%s: cannot write", writer->target.name);
    if (!writer->compressor.name)
        fail_closed_pipe();
    tool_finish(&writer->compressor);
    fail("%s: %s stopped reading", writer->target.name, writer->compressor.name);
}

void writer_flush(struct writer *writer)
{
    send(writer, buffer_span(&writer->pending));
    writer->pending.size = 0;
}

void writer_write(struct writer *writer, struct span bytes)
{
    writer_flush(writer);
    send(writer, bytes);
}

void writer_close(struct writer *writer)
{
    writer_flush(writer);
    buffer_free(&writer->pending);
    if (writer->compressor.name) {
        writer_start_compressor(writer);
        close(writer->fd);
        tool_finish(&writer->compressor);
    }
    target_close(&writer->target);
}
