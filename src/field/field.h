/* A field is a function from the line of a record to a value. */
#ifndef DEAL_FIELD_FIELD_H
#define DEAL_FIELD_FIELD_H

#include "field/splitter.h"
#include "log/kinds/kind.h"

/* The most records whose fields are read at once. */
enum { FIELD_RECORDS_MAX = 128 };

enum { STATUS_COLUMN, LEVEL_COLUMN, NAMED_COLUMNS };

struct field {
    /* FIELD_LINE is a record's first line, for its kind. FIELD_RECORD is field 0. */
    enum { FIELD_COLUMN, FIELD_PROPERTY, FIELD_LINE, FIELD_RECORD } source;
    struct span text; /* The field as the user wrote it. */
    struct span name; /* `text` without any final ":N". */
    uint64_t index;   /* For FIELD_COLUMN, the column's index, from 0. */
    size_t limit;     /* Values are cut to this many bytes: the N of ":N", or SIZE_MAX. */
    /* If the field was given as a number, and another column has that number as its name, this is
     * that other column, counting from 1. Otherwise it is 0. */
    uint64_t namesake;
    /* Whether the value is reduced to its kind, and by the rule of which option. */
    enum { KIND_NONE, KIND_OF_KINDS, KIND_OF_DIGEST } kind;
    /* The columns that the header names as a status and as a level, if they count towards that
     * kind. They are numbered from 1, and 0 is none. */
    uint64_t named_columns[NAMED_COLUMNS];
};

/* Memory for values that are not simply part of a line. Each is made in `scratch`, and then copied
 * to `built`, where it stays until the next reset. */
struct field_memory {
    struct buffer built, scratch;
    struct kinds kinds; /* The values of the one field that is reduced to kinds. */
};

void field_memory_free(struct field_memory *memory);

/* Drops the values held so far, and reserves room for the values of that many fields in these
 * lines, so that no value moves while later ones are built. */
void field_memory_reset(struct field_memory *memory, const struct span *lines, size_t count,
                        size_t field_count);

/* Sets `values[i]` to the field's value in `lines[i]`, trimmed and unquoted, or to SPAN_NONE if the
 * line lacks it. For FIELD_RECORD, the lines must be whole records. The lines need a buffer's
 * slack, and the values have it too. */
void field_read(const struct field *field, const struct splitter *splitter,
                const struct span *lines, size_t count, struct span *values,
                struct field_memory *memory);

/* Appends the level and the status that a row's named columns give, as in "level=3 status=500 ". */
void field_name_cells(const struct field *field, const struct splitter *splitter, struct span line,
                      struct buffer *scratch, struct buffer *into);

/* Replaces the values that field_read() gave by their kinds of message. `lines` are the first lines
 * of the `records`. */
void field_find_kinds(const struct field *field, const struct splitter *splitter,
                      const struct span *records, const struct span *lines, size_t count,
                      struct span *values, struct field_memory *memory);

#endif
