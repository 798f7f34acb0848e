/* Buffered, checked writes to a target, through a compressor if its name asks for one. */
#ifndef DEAL_OUTPUT_WRITER_H
#define DEAL_OUTPUT_WRITER_H

#include "data/buffer.h"
#include "os/tool.h"
#include "output/target.h"

#define WRITER_CHUNK (128 * KIB)

struct writer {
    struct target target;
    struct tool compressor; /* used if it has a name */
    int fd;                 /* the target's, or the pipe to the compressor once that runs */
    bool on_terminal;
    size_t chunk; /* how much may be pending: WRITER_CHUNK, unless the caller lowers it */
    /* Append to this freely. It is written only between records, and not if the run fails. */
    struct buffer pending;
};

/* NULL means standard output. The writer must not move until it is closed. */
void writer_open(struct writer *writer, const char *path);

/* Has the writer flush as soon as that many bytes are pending, for when there are many writers. */
static inline void writer_limit_pending(struct writer *writer, size_t size)
{
    writer->chunk = MIN(size, WRITER_CHUNK);
}

/* Starts the compressor, if there is one and it is not running. The first write or the close does
 * so too; calling it sooner reports a missing tool before the work. It takes two descriptors. */
void writer_start_compressor(struct writer *writer);

void writer_flush(struct writer *writer);

/* Flushes if enough is pending. Call it after each record. */
static inline void writer_end_record(struct writer *writer)
{
    if (writer->pending.size >= writer->chunk)
        writer_flush(writer);
}

/* Writes what is pending and then `bytes`, without copying them. */
void writer_write(struct writer *writer, struct span bytes);

/* Flushes and closes it. Its target is then ready to commit. */
void writer_close(struct writer *writer);

#endif
