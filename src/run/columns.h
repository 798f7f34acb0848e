/* The columns that options put before a record. In order, they are the name of its part, its
 * number, and how many records it stands for. */
#ifndef DEAL_RUN_COLUMNS_H
#define DEAL_RUN_COLUMNS_H

#include "output/layout.h"
#include "run/batch.h"

struct columns {
    bool part, stands_for; /* Whether each of these two columns is written. */
    struct layout given;   /* The layout that the options ask for. */
    /* The layout to apply when a record is written. Without a part or stands-for column this is
     * `given`, and a shuffle holds only the record and its number. With either column it is empty,
     * because columns_add() has already joined every column to the record. */
    struct layout layout;
    struct buffer joined; /* The latest result of columns_join(). */
    double last_value;    /* The latest stands-for value. `last_text` caches its digits. */
    struct buffer last_text;
};

void columns_init(struct columns *columns, struct layout layout, bool part, bool stands_for);
void columns_free(struct columns *columns);

/* Appends the names of the columns, for a CSV header. */
void columns_put_names(const struct columns *columns, struct buffer *into);

/* Returns the record with all its columns in front. Call it through columns_add(). */
struct span columns_join(struct columns *columns, struct span part, struct record record,
                         double stands_for);

/* Returns the text to write with `columns->layout`. It is valid until the next call. */
static inline struct span columns_add(struct columns *columns, struct span part,
                                      struct record record, double stands_for)
{
    return columns->part || columns->stands_for ? columns_join(columns, part, record, stands_for)
                                                : record.text;
}

#endif
