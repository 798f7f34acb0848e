/* Cuts a record into fields. */
#ifndef DEAL_FIELD_SPLITTER_H
#define DEAL_FIELD_SPLITTER_H

#include "data/buffer.h"
#include "input/format.h"
#include "scan/csv.h"
#include "scan/kernel.h"

enum splitting { SPLIT_AT_BLANKS, SPLIT_AT_DELIMITER, SPLIT_CSV };

struct splitter {
    const struct kernel *kernel;
    enum splitting splitting;
    uint8_t delimiter;
    bool first_line; /* records have several lines, and the fields are in the first */
    bool keep_cr;
    struct buffer scratch;
};

/* Unless the format settles it, the separator is a tab if `first` has one, else runs of blanks. */
void splitter_init(struct splitter *splitter, const struct format *format, uint8_t csv_delimiter,
                   struct span first);
void splitter_free(struct splitter *splitter);

/* The part of a record that holds its fields. The record needs a kernel's slack. */
static inline struct span splitter_line(const struct splitter *splitter, struct span record)
{
    const uint8_t terminator = record.data[--record.size];
    if (splitter->first_line) {
        struct span rest = record;
        record = span_split(&rest, terminator);
    }
    while (!splitter->keep_cr && record.size > 0 && record.data[record.size - 1] == '\r')
        record.size--;
    return record;
}

/* The value of a field of that line, counting from 0: trimmed, and unquoted if it is wholly in
 * quotes. It is valid until the next call. SPAN_NONE if there are too few. */
static inline struct span splitter_field(struct splitter *splitter, struct span line,
                                         uint64_t index)
{
    const struct span field = splitter->splitting == SPLIT_AT_DELIMITER
                                  ? splitter->kernel->field(line, splitter->delimiter, index)
                              : splitter->splitting == SPLIT_CSV
                                  ? csv_field(line, splitter->delimiter, index)
                                  : splitter->kernel->word(line, index);
    /* Most fields have neither blanks nor a quote at their ends. */
    const bool bare = field.size == 0 || (field.data[0] > '"' && field.data[field.size - 1] > ' ');
    return bare ? field : csv_value(field, &splitter->scratch);
}

#endif
