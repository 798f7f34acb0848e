/* Writes gzip files, on many threads.
 *
 * A file's text is cut into pieces at fixed offsets, so its bytes do not depend on how the text
 * arrives. The pieces of all the files share one queue, so many small files keep the threads as
 * busy as one large file does. A target is created only when its first piece is ready, so files
 * that are written in turn take one descriptor, however many of them are in the queue. */
#ifndef DEAL_OUTPUT_GZIP_FILE_H
#define DEAL_OUTPUT_GZIP_FILE_H

#include "gzip/bgzf.h"
#include "output/target.h"

/* The memory that a file takes, from its first text until it is closed. */
#define GZIP_FILE_BYTES (HISTORY_SIZE + PIECE_MAX + BUFFER_SLACK)

/* The threads and their memory. */
struct gzip_pool;

/* If `prefers_bgzf` returns true, all the files are BGZF, whatever their `is_bgzf`. It is called
 * once, just before the first piece is cut, so that it knows as much of the inputs as it can. */
struct gzip_pool *gzip_pool_new(uint32_t workers, bool (*prefers_bgzf)(const void *context),
                                const void *context);

/* Returns when every file that has been closed is whole, and its target is closed. */
void gzip_pool_drain(struct gzip_pool *pool);

/* Drains the pool, and frees it. */
void gzip_pool_free(struct gzip_pool *pool);

/* To begin a file, set the first three members and zero the rest. The struct must not move until
 * the pool is drained. */
struct gzip_file {
    struct gzip_pool *pool;
    struct target *target;
    bool is_bgzf;

    uint8_t *text; /* The end of the last piece, as history, and then the open piece. */
    size_t history, size;
    bool begun; /* True once a piece has gone to the pool. */

    /* The checksum of the text that has been written, and its size modulo 2^32. These and the
     * target are changed by whichever of the pool's threads writes a piece. */
    uint32_t crc, total;
};

void gzip_file_add(struct gzip_file *file, struct span text);

/* Ends the file. Its last pieces are written later, and its target is closed then. */
void gzip_file_close(struct gzip_file *file);

#endif
