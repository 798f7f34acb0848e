/* A source is one open input: its decoders, what its start says about its records, and the means to
 * read the rest in chunks. */
#ifndef DEAL_INPUT_SOURCE_H
#define DEAL_INPUT_SOURCE_H

#include "input/block.h"
#include "input/detect/json_shape.h"
#include "input/stream/file.h"
#include "input/stream/gunzip.h"
#include "input/wait.h"

/* The usual size of a page of memory. Reads start at a multiple of it where they can. */
#define PAGE_BYTES (4 * KIB)

struct source {
    struct input *input;
    struct stream *stream; /* The topmost stream, which gives the text. */
    struct file *plain;    /* The file, if it is seekable and needs no decoder. Otherwise NULL. */
    bool inflated;         /* `stream` came from gunzip_open(). */
    bool starts_as_bgzf;
    uint32_t layers; /* How many times over the input is compressed. */
    uint32_t traits;
    bool empty; /* It has no text at all. */

    struct framing framing;
    struct span ending; /* The line end of the first line. */
    /* The lines above any records: Excel's "sep=" line, and those with the header's prefix. */
    struct buffer preamble;
    uint64_t header_rows; /* How many records after the preamble belong to the header. */

    struct buffer problem; /* The error message, if it is refused. It then has no chunks. */
    struct buffer notice;  /* A warning for the reader to print, if it is not empty. */
    enum json_shape json_shape;

    struct buffer ahead; /* The text that was read to judge the input. */
    size_t taken;        /* How much of `ahead` has gone to the preamble or into chunks. */
};

/* Reads as much as it takes to fill in the source. No other function here waits for input. This one
 * is in opening.c. */
void source_open(struct source *source, struct input *input, const struct format *format,
                 const struct waiting *wait);
void source_close(struct source *source);

/* If the text is JSON whose lines are not its records, returns advice to print after the file's
 * name. Otherwise returns NULL. */
const char *source_json_advice(const struct source *source);

/* Returns the text that has been read from the stream, and not yet passed on. */
static inline struct span source_ahead(const struct source *source)
{
    return span_from(buffer_span(&source->ahead), source->taken);
}

/* Returns the start of the text below the preamble. That is a KiB or more, if the input had so much
 * to give. */
static inline struct span source_start(const struct source *source)
{
    return span_from(buffer_span(&source->ahead), MIN(source->preamble.size, source->ahead.size));
}

static inline bool source_ended(const struct source *source)
{
    return source->problem.size > 0 ||
           (source->taken == source->ahead.size && stream_ended(source->stream));
}

/* A chunk is the memory for a block's text. It either has the text, or says where to get it. */
struct chunk {
    uint8_t *bytes; /* BUFFER_SLACK more bytes can be read after the last. */
    size_t size;
    uint64_t offset;       /* Where the text lies, if the source is a plain file. */
    struct buffer members; /* The BGZF members that inflate to the text, if the source has those. */
};

/* Adds the next bytes to a chunk, up to a size of `room`, and returns false if there were none. It
 * does only what must be done in order, and leaves the rest to source_load(). One thread at a time
 * may call it. */
bool source_read(struct source *source, struct chunk *chunk, size_t room);

/* A place in a source's text: an offset in a plain file, or an access point in a gzip file. */
struct resume_point {
    uint64_t offset;
    struct access_point *access_point;
};

/* Moves the source to a later place, from which the next chunk is read. */
void source_resume(struct source *source, struct resume_point point);

/* Gets the chunk's bytes if it lacks them, and makes them the block's text. Several threads may
 * call it at once. */
void source_load(const struct source *source, struct chunk *chunk, struct block *block);

/* Returns how many lines the preamble has. */
uint64_t source_preamble_lines(const struct source *source);

#endif
