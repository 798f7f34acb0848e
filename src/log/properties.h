/* Divides a line of a log into free text and the properties of JSON or logfmt.
 *
 * Logs put text before and after an object, and cut objects short. So unlike field/json.h, this
 * accepts anything, and every token of the line ends up in some part. */
#ifndef DEAL_LOG_PROPERTIES_H
#define DEAL_LOG_PROPERTIES_H

#include "data/buffer.h"

/* If a line has more parts, the last is free text that takes in all the rest. */
enum { PARTS_MAX = 512 };

struct parts {
    size_t count;
    struct part {
        struct span text;   /* All of it: a property's key, its value, and their quotes. */
        struct span key;    /* It is SPAN_NONE for free text. */
        struct span value;  /* Without its quotes. */
        struct span parent; /* The key of the object that it is in, or an empty span. */
        uint32_t depth;     /* 1 for logfmt, and for the top level of JSON. */
    } list[PARTS_MAX];
    const struct part *message; /* The property that holds the message, or NULL. */
};

/* The line needs a buffer's slack. A line of logfmt that has no message is left as free text. */
void parts_of_line(struct parts *parts, struct span line);

/* Appends the line without its colour codes. If it has JSON or logfmt, escapes are decoded too,
 * except those of a quote and a backslash, which must not be taken for the end of a string. */
void parts_clean_line(struct span line, struct buffer *into);

#endif
