/* Reads the first rows of a CSV file on trial, and says what their fields look like. */
#ifndef DEAL_INPUT_DETECT_ROWS_H
#define DEAL_INPUT_DETECT_ROWS_H

#include "base/span.h"

/* Text still to be read. A copy reads on by itself. */
struct rows {
    struct span rest;
    uint8_t delimiter, terminator;
    bool ended; /* nothing follows `rest`, so its last row needs no terminator */
};

/* Takes the next whole row that is not blank, without its line end. SPAN_NONE if there is none. */
struct span rows_next(struct rows *rows);

/* The same rows, as far as `size` bytes go. */
struct rows rows_within(struct rows rows, size_t size);

size_t row_fields(struct span row, uint8_t delimiter);

/* Whether it looks like a JSON object, as in JSON Lines. */
bool row_is_json(struct span row);

/* Whether a field's value is an amount, a date or a time. */
bool value_is_number(struct span value);

struct row_shape {
    struct span text;
    size_t fields, filled; /* in all, and not empty */
    size_t numbers;        /* amounts, dates and times */
    /* Bit i is for field i, of the first 64. A mark such as NA is neither a number nor a word. */
    uint64_t filled_bits, number_bits, word_bits;
    bool periods; /* its numbers are years or dates in order, such as name columns */
};

struct row_shape row_shape(struct span row, uint8_t delimiter);

#endif
