/* Radix sorts. They take linear time whatever the input's order. */
#ifndef DEAL_DATA_SORT_H
#define DEAL_DATA_SORT_H

#include "base/platform.h"

/* Sorts `words` in ascending order. It allocates a temporary array of the same size. */
void sort_words(uint64_t *words, size_t count);

#define ROW_COLUMNS 3

struct row {
    uint64_t column[ROW_COLUMNS];
    uint64_t payload;
};

/* The indexes of the columns by which rows are compared, the most significant first. */
struct row_order {
    uint8_t column[ROW_COLUMNS];
};

static inline bool row_before(const struct row *a, const struct row *b, struct row_order order)
{
    for (size_t i = 0; i < ROW_COLUMNS; i++) {
        const uint8_t column = order.column[i];
        if (a->column[column] != b->column[column])
            return a->column[column] < b->column[column];
    }
    return false;
}

/* Sorts in place. Equal rows end in no particular order. */
void sort_rows(struct row *rows, size_t count, struct row_order order);

#endif
