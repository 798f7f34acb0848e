/* How a picked record is written. An integer of --range has no bytes until now, only a position. */
#ifndef DEAL_OUTPUT_LAYOUT_H
#define DEAL_OUTPUT_LAYOUT_H

#include "base/count.h"
#include "data/buffer.h"
#include "output/writer.h"

/* A run of integers. */
struct range {
    bool negative;      /* the first is below zero */
    uint64_t magnitude; /* of the first */
    struct count count;
};

struct layout {
    bool numbered;
    uint8_t separator;         /* after the number */
    const struct range *range; /* or NULL */
    uint8_t terminator;        /* after an integer */
};

/* The most that a layout adds to a record: two numbers, a sign, a separator, and a terminator or
 * quotes. */
#define LAYOUT_EXTRA 48

static inline bool layout_uses_position(const struct layout *layout)
{
    return layout->numbered || layout->range;
}

/* Writes what goes before the record, and returns its size. Needs LAYOUT_EXTRA of room. */
size_t layout_prefix(const struct layout *layout, uint64_t position, uint8_t *into);

static inline void layout_write(const struct layout *layout, struct writer *writer,
                                uint64_t position, struct span record)
{
    struct buffer *const pending = &writer->pending;
    if (layout_uses_position(layout))
        pending->size += layout_prefix(layout, position, buffer_reserve(pending, LAYOUT_EXTRA));
    if (record.size >= WRITER_CHUNK) {
        writer_write(writer, record);
        return;
    }
    buffer_append(pending, record);
    writer_end_record(writer);
}

#endif
