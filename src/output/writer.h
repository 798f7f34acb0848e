/* Buffered, checked writes to a target, through a compressor if its name asks for one. */
#ifndef DEAL_OUTPUT_WRITER_H
#define DEAL_OUTPUT_WRITER_H

#include "data/buffer.h"
#include "os/tool.h"
#include "output/gzip_file.h"

#define WRITER_CHUNK (128 * KIB)

struct writer {
    struct target target;
    struct gzip_file gzip;  /* Used only if its `pool` is set. */
    struct tool compressor; /* Used only if its `name` is set. */
    int pipe;               /* To the compressor, or -1 until that runs. */
    bool on_terminal;
    /* The size at which `pending` is flushed: WRITER_CHUNK, unless the caller lowers it. */
    size_t chunk;
    /* Output that is not yet written. Callers may append to it freely. It is written only between
     * records, and is discarded if the run fails. */
    struct buffer pending;
};

/* Opens a writer on `path`, or on standard output if that is NULL. The writer must not move until
 * its target is committed. `pool` is needed only if the name asks for gzip. */
void writer_open(struct writer *writer, const char *path, struct gzip_pool *pool);

/* Has the writer flush as soon as that many bytes are pending, for when there are many writers. */
static inline void writer_limit_pending(struct writer *writer, size_t size)
{
    writer->chunk = MIN(size, WRITER_CHUNK);
}

/* Creates the file, and starts the tool that compresses, if that has not been done. The first write
 * or the close does this too, but calling it sooner reports a failure before the work is done. A
 * running tool uses two descriptors. */
void writer_start(struct writer *writer);

void writer_flush(struct writer *writer);

/* Flushes if enough is pending. Call it after each record. */
static inline void writer_end_record(struct writer *writer)
{
    if (writer->pending.size >= writer->chunk)
        writer_flush(writer);
}

/* Adds whole records. If they are many, they are written at once, without being copied. */
void writer_put(struct writer *writer, struct span bytes);

/* Flushes and closes the writer, and waits for any compressor. Its target is then ready for
 * targets_commit(), or for gzip, once the pool has been drained. */
void writer_close(struct writer *writer);

#endif
