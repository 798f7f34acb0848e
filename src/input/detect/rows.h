/* Reads the first rows of a CSV file with a trial delimiter, and describes what their fields look
 * like. */
#ifndef DEAL_INPUT_DETECT_ROWS_H
#define DEAL_INPUT_DETECT_ROWS_H

#include "scan/cells.h"

/* A cursor over CSV text. A copy can be advanced without affecting the original. */
struct rows {
    struct span rest;
    uint8_t delimiter, terminator;
    bool ended; /* True if nothing follows `rest`, so its last row needs no terminator. */
};

/* Removes and returns the next whole row that is not blank, without its line end. Returns SPAN_NONE
 * if there is none. */
struct span rows_next(struct rows *rows);

/* Returns a copy of the cursor that is limited to the next `size` bytes. */
struct rows rows_within(struct rows rows, size_t size);

/* Returns the number of fields in the row. */
static inline size_t row_fields(struct span row, uint8_t delimiter)
{
    return cells_count((struct cell_rule){SPLIT_CSV, delimiter}, row);
}

/* Returns true if the row looks like a JSON object, as in JSON Lines. */
bool row_is_json(struct span row);

/* Returns true if a field's value looks like an amount, a date or a time. */
bool value_is_number(struct span value);

/* Returns true if a value starts with a year of this century or the last. */
bool value_is_year(struct span value);

struct row_shape {
    struct span text;
    size_t fields, filled; /* The number of fields, and of those that are not empty. */
    size_t numbers;        /* The number of fields that are amounts, dates or times. */
    /* Bit i of each mask describes field i, for the first 64 fields. A mark such as NA is neither a
     * number nor a word. */
    uint64_t filled_bits, number_bits, word_bits;
    /* True if the numbers are years or dates in rising or falling order, which may be names of
     * columns. */
    bool periods;
};

struct row_shape row_shape(struct span row, uint8_t delimiter);

#endif
