/* What a line's structure says about its place in an entry: how far it is indented, and whether it
 * is part of a stack trace or of a compiler's report.
 *
 * A container, a time or a file's name may stand before every line of a log. Each line shows such a
 * prefix by itself, so no rule depends on how the log began. */
#ifndef DEAL_LOG_STRUCTURE_H
#define DEAL_LOG_STRUCTURE_H

#include "log/token.h"

struct structure {
    enum trace_part part;
    uint16_t source;  /* A hash of the name of the container that wrote it, or 0. */
    uint8_t indent;   /* In columns, after any prefix. */
    bool is_prefixed; /* It starts with a time, or with one of the other prefixes. */
};

/* Looks at the cursor's text. `is_wrapped` says that this is the message of a JSON record, which is
 * as if it had a prefix. */
struct structure structure_of(const struct cursor *cursor, bool is_wrapped);

/* Whether a line within a message is only a frame of a stack trace, or the source under one.
 * `*in_python` carries over from one line to the next, and starts as false. */
bool structure_is_code(struct span line, bool *in_python);

#endif
