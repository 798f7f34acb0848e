/* One open input: its decoders, what its start says about its records, and its blocks. */
#ifndef DEAL_INPUT_SOURCE_H
#define DEAL_INPUT_SOURCE_H

#include "input/block.h"
#include "input/detect/json_shape.h"
#include "input/format.h"
#include "input/stream/file.h"
#include "input/stream/gunzip.h"
#include "input/wait.h"

struct source {
    struct input *input;
    struct stream *stream; /* of its text */
    struct file *plain;    /* set if that lies in a seekable file as it is */
    bool inflated;         /* `stream` is from gunzip_open() */
    uint32_t layers;       /* of compression */
    uint32_t traits;
    bool empty;

    struct framing framing;
    struct span ending; /* of its first line */
    /* Lines above any records: Excel's "sep=" line, and those with the header's prefix. */
    struct buffer preamble;
    uint64_t header_rows; /* that follow them */

    struct buffer problem; /* the message, if it is refused or unreadable, and so has no blocks */
    struct buffer notice;  /* for a warning */
    enum json_shape json_shape;

    struct buffer ahead; /* bytes that were read to judge it, */
    size_t taken;        /* and how many have been passed on */
};

/* Reads as much as it takes to fill in the above. Only that can wait. */
void source_open(struct source *source, struct input *input, const struct format *format,
                 const struct waiting *wait);
/* What to do about JSON in that layout, in words to follow the file's name; or NULL. */
const char *source_json_advice(const struct source *source);

void source_close(struct source *source);

static inline bool source_ended(const struct source *source)
{
    return source->problem.size > 0 ||
           (source->taken == source->ahead.size && stream_ended(source->stream));
}

/* Memory for a block's bytes, and where they are to come from. */
struct chunk {
    uint8_t *bytes; /* with a buffer's slack */
    size_t size;
    uint64_t offset;       /* in a plain file */
    struct buffer members; /* of BGZF, if not empty */
};

/* Adds the next bytes to a chunk, up to a size of `room`. Returns false if there were none.
 * Whatever need not be done in order is left for source_load(). One thread at a time may call it.
 */
bool source_read(struct source *source, struct chunk *chunk, size_t room);

/* Moves a source that is being inflated to a later point, from which the next chunk is read. */
void source_resume(struct source *source, const struct access_point *point);

/* Makes the chunk the block's text. Any thread may call it. */
void source_load(const struct source *source, struct chunk *chunk, struct block *block);

#endif
