/* Cuts a record into cells: at blanks, at a delimiter, or as CSV. */
#ifndef DEAL_FIELD_SPLITTER_H
#define DEAL_FIELD_SPLITTER_H

#include "input/format.h"
#include "scan/csv.h"
#include "scan/kernel.h"

struct splitter {
    enum splitting splitting;
    uint8_t delimiter;
    bool first_line; /* records have several lines, and the fields are in the first */
    bool keep_cr;
};

/* Unless the format settles it, the separator is a tab if `first` has one, else runs of blanks. */
struct splitter splitter_new(const struct format *format, uint8_t csv_delimiter, struct span first);

/* The part of a record that holds its fields. */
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

/* The part that holds its keys: the same, unless that line opens JSON and does not close it. */
struct span splitter_property_text(const struct splitter *splitter, struct span record);

/* Removes a line's first cell from `*rest` and returns it, or returns SPAN_NONE after the last. */
struct span splitter_next(const struct splitter *splitter, struct span *rest);

size_t splitter_count(const struct splitter *splitter, struct span line);

/* The delimiter, or 0 for runs of blanks. */
static inline uint8_t splitter_separator(const struct splitter *splitter)
{
    return splitter->splitting == SPLIT_AT_BLANKS ? 0 : splitter->delimiter;
}

/* Advice on the separator, to end a message about a missing field in this line. May be "". */
const char *splitter_hint(const struct splitter *splitter, struct span line);

#endif
