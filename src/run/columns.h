/* What options put before a record: its part, its number and what it stands for, in that order. */
#ifndef DEAL_RUN_COLUMNS_H
#define DEAL_RUN_COLUMNS_H

#include "output/layout.h"
#include "run/batch.h"

struct columns {
    bool part, stands_for;
    struct layout given; /* what the options ask for */
    /* What is left to do as a record is written. A layout alone keeps no more than a position for
     * the shuffle, but any other column has them all joined to the record here. */
    struct layout layout;
    struct buffer joined;
    double last_value; /* which `last_text` spells */
    struct buffer last_text;
};

void columns_init(struct columns *columns, struct layout layout, bool part, bool stands_for);
void columns_free(struct columns *columns);

/* Appends their names, for a CSV header. */
void columns_put_names(const struct columns *columns, struct buffer *into);

struct span columns_join(struct columns *columns, struct span part, struct record record,
                         double stands_for);

/* The text to write by `layout`, valid until the next call. */
static inline struct span columns_add(struct columns *columns, struct span part,
                                      struct record record, double stands_for)
{
    return columns->part || columns->stands_for ? columns_join(columns, part, record, stands_for)
                                                : record.text;
}

#endif
