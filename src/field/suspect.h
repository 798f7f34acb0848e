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
    struct span header;         /* all of it */
    struct span names;          /* its last record, or empty */
    const struct span *records; /* the first, with their terminators */
    size_t count;               /* up to SUSPECT_RECORDS */
    uint8_t delimiter;          /* 0 for runs of blanks */
    bool by_number, by_name;    /* some option gives a column in that way */
    struct span name;           /* the first column that is given by name, */
    uint64_t index;             /* and its place among the names, from 0 */
    const char *file;
    bool dealt_to_parts; /* The job is a split, in which a header would be lost among the rows. */
};

struct advice suspect_start(const struct table_start *start);

/* Whether `line`, a file's last, adds up the `others` that came before it in that file. */
struct advice suspect_total(struct span line, uint8_t delimiter, double weight,
                            double sum_of_others, uint64_t others);

#endif
