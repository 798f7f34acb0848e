/* Splits a line into cells one at a time: at runs of blanks, at a delimiter, or as CSV. To take the
 * same cell from many lines, a kernel's `column` is faster, and follows the same rules. */
#ifndef DEAL_SCAN_CELLS_H
#define DEAL_SCAN_CELLS_H

#include "scan/csv.h"
#include "scan/kernel.h"

struct cell_rule {
    enum splitting splitting;
    uint8_t delimiter; /* It is not used with SPLIT_AT_BLANKS. */
};

/* Removes a line's first cell from `*rest` and returns it, or returns SPAN_NONE after the last. */
static inline struct span cells_next(struct cell_rule rule, struct span *rest)
{
    if (!rest->data)
        return SPAN_NONE;
    if (rule.splitting != SPLIT_AT_BLANKS)
        return (rule.splitting == SPLIT_CSV ? csv_split : span_split)(rest, rule.delimiter);
    while (rest->size > 0 && byte_is_blank(*rest->data))
        *rest = span_from(*rest, 1);
    struct span word = {rest->data, 0};
    while (word.size < rest->size && !byte_is_blank(word.data[word.size]))
        word.size++;
    *rest = word.size > 0 ? span_from(*rest, word.size) : SPAN_NONE;
    return word.size > 0 ? word : SPAN_NONE;
}

/* Returns the number of cells in a line, which must come without its line end. */
static inline size_t cells_count(struct cell_rule rule, struct span line)
{
    size_t count = 0;
    while (cells_next(rule, &line).data)
        count++;
    return count;
}

#endif
