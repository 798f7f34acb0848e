/* Advice on likely mistakes: tables that are not what the options take them for. */
#ifndef DEAL_FIELD_SUSPECT_H
#define DEAL_FIELD_SUSPECT_H

#include "base/span.h"
#include "input/format.h"

/* A cause and its remedy, to follow "FILE: " in a warning. Empty if nothing is suspect. */
struct advice {
    char text[640];
};

enum { SUSPECT_RECORDS = 64 };

struct table_start {
    const struct format *format;
    struct span header;         /* The whole header. */
    struct span names;          /* The header's last record, or empty. */
    const struct span *records; /* The first records, with their terminators. */
    size_t count;               /* How many there are, up to SUSPECT_RECORDS. */
    uint8_t delimiter;          /* 0 if fields are separated by runs of blanks. */
    bool by_number, by_name;    /* Whether any option gives a column by number, or by name. */
    struct span name;           /* The first column that is given by name. */
    uint64_t index;             /* The index of that column, from 0. */
    const char *file;
    bool dealt_to_parts; /* The job is a split, in which a header would be lost among the rows. */
};

/* Returns advice if the header and the first records do not seem to match the options. */
struct advice suspect_start(const struct table_start *start);

/* Returns advice if `line`, the last of a file, looks like a row of totals. `weight` is its weight,
 * and the `others` records before it in the file weigh `sum_of_others`. */
struct advice suspect_total(struct span line, uint8_t delimiter, double weight,
                            double sum_of_others, uint64_t others);

#endif
