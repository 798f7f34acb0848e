/* A field is a function from the line of a record to a value. */
#ifndef DEAL_FIELD_FIELD_H
#define DEAL_FIELD_FIELD_H

#include "field/splitter.h"

struct field {
    enum { FIELD_COLUMN, FIELD_PROPERTY, FIELD_LINE } source;
    struct span text;  /* as the user wrote it */
    struct span name;  /* the same, less any ":N" */
    uint64_t index;    /* of a column, from 0 */
    size_t limit;      /* the N of ":N", or SIZE_MAX */
    uint64_t namesake; /* If it is given by position: the position of another column that has that
                          number for a name, or 0. */
    bool kind;         /* the value is the kind of message that stands there */
};

/* Memory for the values that are not simply part of a line. */
struct field_memory {
    struct buffer built, scratch;
};

/* Makes room for the values of these fields in these lines, and drops those that it held. */
void field_memory_reset(struct field_memory *memory, const struct span *lines, size_t count,
                        const struct field *fields, size_t field_count);

/* Gives the value in each line, trimmed and unquoted, or SPAN_NONE. Lines need a buffer's slack,
 * and values have it. */
void field_read(const struct field *field, const struct splitter *splitter,
                const struct span *lines, size_t count, struct span *values,
                struct field_memory *memory);

#endif
