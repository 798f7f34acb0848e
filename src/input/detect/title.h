/* Finds the header of a table that has a title, notes or comments above it. */
#ifndef DEAL_INPUT_DETECT_TITLE_H
#define DEAL_INPUT_DETECT_TITLE_H

#include "input/detect/rows.h"

/* How sure it is that a row is the header, from the weakest case to the strongest. */
enum confidence {
    HEADER_NONE,      /* No row starts a table. */
    HEADER_DATA,      /* The row starts a table, but looks like a record. */
    HEADER_POSSIBLE,  /* The row could be names, or a record of words. */
    HEADER_PLAUSIBLE, /* Only the layout, not the content, suggests that the row is names. */
    HEADER_LIKELY,    /* The row is names, but there may be another table above it. */
    HEADER_CLEAR,     /* The row is names, and the rows above it are notes. */
    HEADER_CERTAIN,   /* The row is words above numbers, and no row above it has two values. */
};

/* The row that a search takes for the header. `row` points into the text that was searched. */
struct table_head {
    enum confidence confidence;
    uint64_t titles; /* The number of rows above the header, not counting blank ones. */
    struct span row;
    uint8_t delimiter;
    size_t names;   /* The number of the header's fields that are not empty. */
    size_t misfits; /* How many of the next few rows have a different number of fields. */
    bool last;      /* True if no whole row follows the header. */
};

/* Finds the first row of a table of several columns. If a later row of names is fuller, that row is
 * the header, and the rows before it are notes. */
struct table_head title_search(struct rows rows);

/* Finds the header of a single column: the first row after the comments at the top. The result is
 * HEADER_NONE if there are no such comments. */
struct table_head title_search_one_column(struct rows rows);

/* A quick check that returns true if the next few rows show the first row to be a header. If it
 * returns false, the first row may still be one. */
bool title_ruled_out(struct rows rows);

/* Returns true if the first row has names that many tables have, such as "id" and "name". */
bool title_has_familiar_names(struct rows rows);

#endif
