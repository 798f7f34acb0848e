#include "output/writer.h"

#include "os/cleanup.h"
#include "os/fail.h"
#include "os/io.h"
#include "os/progress.h"
#include "output/compression.h"

#include <errno.h>
#include <unistd.h>

void writer_open(struct writer *writer, const char *path, struct gzip_pool *pool)
{
    const struct compression compression = compression_for(path);
    *writer = (struct writer){
        .compressor = {.name = compression.tool, .file = path, .direction = TOOL_COMPRESS},
        .pipe = -1,
        .chunk = WRITER_CHUNK};
    if (compression.way == AS_GZIP || compression.way == AS_BGZF)
        writer->gzip = (struct gzip_file){
            .pool = pool, .target = &writer->target, .is_bgzf = compression.way == AS_BGZF};
    target_open(&writer->target, path);
    writer->on_terminal = writer->target.fd >= 0 && isatty(writer->target.fd);
}

void writer_start(struct writer *writer)
{
    target_create(&writer->target);
    if (!writer->compressor.name || writer->pipe >= 0)
        return;
    int ends[2];
    if (!cleanup_safe_pipe(ends))
        fail_errno("%s: cannot make a pipe to %s", writer->target.name, writer->compressor.name);
    tool_start(&writer->compressor, ends[0], writer->target.fd);
    close(ends[0]);
    writer->pipe = ends[1];
}

static void send_to_tool(struct writer *writer, struct span bytes)
{
    if (io_write(writer->pipe, bytes.data, bytes.size)) {
        target_wrote(&writer->target, bytes.size);
        return;
    }
    if (errno != EPIPE)
        fail_errno("%s: cannot write", writer->target.name);
    tool_finish(&writer->compressor);
    fail("%s: %s stopped reading", writer->target.name, writer->compressor.name);
}

static void send(struct writer *writer, struct span bytes)
{
    if (bytes.size == 0)
        return;
    if (!writer->gzip.pool)
        writer_start(writer);
    if (writer->on_terminal)
        progress_suspend();
    if (writer->gzip.pool)
        gzip_file_add(&writer->gzip, bytes);
    else if (writer->compressor.name)
        send_to_tool(writer, bytes);
    else
        target_write(&writer->target, bytes);
    if (writer->on_terminal)
        progress_resume();
    progress_wrote(bytes.size);
}

void writer_flush(struct writer *writer)
{
    send(writer, buffer_span(&writer->pending));
    writer->pending.size = 0;
}

void writer_put(struct writer *writer, struct span bytes)
{
    if (bytes.size < writer->chunk / 2) {
        buffer_append(&writer->pending, bytes);
        writer_end_record(writer);
        return;
    }
    writer_flush(writer);
    send(writer, bytes);
}

void writer_close(struct writer *writer)
{
    writer_flush(writer);
    buffer_free(&writer->pending);
    if (writer->gzip.pool) {
        gzip_file_close(&writer->gzip);
        return;
    }
    writer_start(writer);
    if (writer->compressor.name) {
        close(writer->pipe);
        tool_finish(&writer->compressor);
    }
    target_close(&writer->target);
}
