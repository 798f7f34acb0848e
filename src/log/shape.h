/* The shape of a line is its text, with one byte in place of each piece of data:
 *
 *     10:00:07.1 INFO [worker-3] GET /a/b.css took 12 ms
 *     D          INFO [worker-D] GET P        took D  ms
 *
 * Data is any run of letters, digits and underscores that has a digit in it, and any path. A log
 * has few shapes, so the digest reads each shape once and remembers the result (see memo.h). */
#ifndef DEAL_LOG_SHAPE_H
#define DEAL_LOG_SHAPE_H

#include "base/span.h"

enum { SHAPE_LINE_MAX = 32 * 1024 - 1 };

/* How a slot is written in the shape. The first two are the bytes that stand for it. */
enum slot_form { HIDDEN_DATA = 1, HIDDEN_PATH = 2, SHOWN, SHOWN_AS_STATUS };

/* A shape says this before a slot that is SHOWN_AS_STATUS, so that it is read like any key. */
#define STATUS_KEY SPAN(" http_status=")

struct shape {
    struct span line;
    size_t count;
    /* The pieces of data, in order. A caller may change their forms, and write the shape again. */
    struct slot {
        uint16_t start, end;
        enum slot_form form;
    } slots[SHAPE_LINE_MAX / 2 + 2];
    uint8_t text[SHAPE_LINE_MAX + 2 * BUFFER_SLACK];
};

/* Finds the slots of a line, which needs a buffer's slack and has at most SHAPE_LINE_MAX bytes.
 * Returns true if the line has an ESC, a CR or a backslash, and so may need cleaning first. */
bool shape_scan(struct shape *shape, struct span line);

/* Returns the shape's text, which has a buffer's slack. At most one slot may be SHOWN_AS_STATUS. */
struct span shape_write(struct shape *shape);

static inline struct span shape_slot_text(const struct shape *shape, const struct slot *slot)
{
    return (struct span){shape->line.data + slot->start, (size_t)(slot->end - slot->start)};
}

#endif
