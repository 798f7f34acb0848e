/* Finds the part of a record that holds its fields, and says how that part splits into cells. */
#ifndef DEAL_FIELD_SPLITTER_H
#define DEAL_FIELD_SPLITTER_H

#include "input/format.h"
#include "scan/cells.h"

struct splitter {
    struct cell_rule cells;
    bool first_line; /* Records may have several lines, and the fields are in the first. */
    bool blank_last; /* Each record ends with a blank line. */
    bool keep_cr;    /* The CR of a CRLF belongs to the last field. */
};

/* Unless the format names a separator, it is a tab if the record `first` has one, and otherwise any
 * run of blanks. */
struct splitter splitter_new(const struct format *format, uint8_t csv_delimiter, struct span first);

/* Returns the part of a record that holds its fields, without the line end. */
static inline struct span splitter_line(const struct splitter *splitter, struct span record)
{
    const uint8_t terminator = record.data[--record.size];
    if (splitter->first_line) {
        struct span rest = record;
        record = span_split(&rest, terminator);
    }
    while (record.size > 0 && record.data[record.size - 1] == '\r' && !splitter->keep_cr)
        record.size--;
    return record;
}

/* Returns all of a record but its last line end and, in a paragraph, the blank line after it. */
struct span splitter_whole(const struct splitter *splitter, struct span record);

/* Returns the part of a record that holds its properties. That is the same as splitter_line(),
 * unless the first line opens a JSON object that later lines go on with. */
struct span splitter_property_text(const struct splitter *splitter, struct span record);

/* The delimiter, or 0 for runs of blanks. */
static inline uint8_t splitter_separator(const struct splitter *splitter)
{
    return splitter->cells.splitting == SPLIT_AT_BLANKS ? 0 : splitter->cells.delimiter;
}

/* Advice on the separator, to end a message about a missing field in this line. May be "". */
const char *splitter_hint(const struct splitter *splitter, struct span line);

#endif
