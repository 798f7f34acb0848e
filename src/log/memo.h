/* Reads lines quickly, by remembering the reading of each shape.
 *
 * A line is first read with all its data hidden. That reading says what it would need to see, such
 * as the number after "status=", and the line is then read again with that much shown. The result
 * depends only on the line, so it is the same whichever thread's memo gives it. */
#ifndef DEAL_LOG_MEMO_H
#define DEAL_LOG_MEMO_H

#include "log/reading.h"
#include "random/siphash.h"

struct memo;

struct remembered {
    struct reading reading;
    struct wishes wishes;
    struct span name; /* It has a buffer's slack. */
    uint64_t hash;    /* Of the name. */
    /* These are for the caller, and are 0 when the shape is first read. */
    uint32_t serial, label;
};

/* `salt` keys the hash of a name. */
struct memo *memo_new(struct salt salt);
void memo_free(struct memo *memo);

/* Returns a number from 1 that it has not returned before, to mark what has been seen in a block.
 */
uint32_t memo_next_serial(struct memo *memo);

uint64_t memo_hash(const struct memo *memo, struct span name);

/* Reads a line, which needs a buffer's slack. The result is valid until the next call. If the line
 * has a CR and `may_redraw` is true, the result is NULL, and the caller is to read each piece. */
struct remembered *memo_read(struct memo *memo, struct span line, bool may_redraw);

#endif
