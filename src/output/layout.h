/* Formats a pick for output. An integer of --range has no bytes until this point: it is printed
 * from its number. */
#ifndef DEAL_OUTPUT_LAYOUT_H
#define DEAL_OUTPUT_LAYOUT_H

#include "base/count.h"
#include "data/buffer.h"
#include "output/writer.h"

/* A range of consecutive integers. */
struct range {
    bool negative;      /* True if the first integer is below zero. */
    uint64_t magnitude; /* The absolute value of the first integer. */
    struct count count;
};

struct layout {
    bool numbered;             /* True if each record is preceded by its number, counting from 1. */
    uint8_t separator;         /* The byte that follows a record's number. */
    const struct range *range; /* The integers of --range, or NULL if the picks are records. */
    uint8_t terminator;        /* The byte that follows an integer of the range. */
};

/* The most bytes that a layout adds to a record: two numbers, a sign, a separator, and a terminator
 * or quotes. */
#define LAYOUT_EXTRA 48

static inline bool layout_uses_number(const struct layout *layout)
{
    return layout->numbered || layout->range;
}

/* Writes what goes before a record, and returns its size: the record's number if `numbered`, and
 * the integer if there is a range. `number` counts from 0. `into` needs
 * LAYOUT_EXTRA bytes of room. */
size_t layout_prefix(const struct layout *layout, uint64_t number, uint8_t *into);

/* Writes one pick to `writer`: its prefix, and then its record. */
static inline void layout_write(const struct layout *layout, struct writer *writer, uint64_t number,
                                struct span record)
{
    struct buffer *const pending = &writer->pending;
    if (layout_uses_number(layout))
        pending->size += layout_prefix(layout, number, buffer_reserve(pending, LAYOUT_EXTRA));
    if (record.size >= WRITER_CHUNK) {
        writer_put(writer, record);
        return;
    }
    buffer_append(pending, record);
    writer_end_record(writer);
}

#endif
