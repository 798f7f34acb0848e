/* Finds the header of a table that has a title, notes or comments above it. */
#ifndef DEAL_INPUT_DETECT_TITLE_H
#define DEAL_INPUT_DETECT_TITLE_H

#include "input/detect/rows.h"

/* Whether a row is the header, from the weakest case to the strongest. */
enum confidence {
    HEADER_NONE,      /* no row starts a table */
    HEADER_DATA,      /* it starts a table, but looks like a record */
    HEADER_POSSIBLE,  /* it could be names, or a record of words */
    HEADER_PLAUSIBLE, /* nothing in it shows that it is names, but the layout suggests so */
    HEADER_LIKELY,    /* it is names, but there may be another table above it */
    HEADER_CLEAR,     /* it is names, below notes */
    HEADER_CERTAIN,   /* it is words over numbers, and no row above it has two values */
};

struct table_head {
    enum confidence confidence;
    uint64_t titles; /* rows above it that are not blank */
    struct span row;
    uint8_t delimiter;
    size_t names;   /* its fields that are not empty */
    size_t misfits; /* of the next few rows, those with another number of fields */
    bool last;      /* no whole row follows it */
};

/* Finds the first row of a table of several columns. A later, fuller row of names shows that what
 * came before it was notes. */
struct table_head title_search(struct rows rows);

/* Finds the first row after the comments above a single column. */
struct table_head title_search_one_column(struct rows rows);

/* A quick check that the first row is a header, by the next few. If not, it still may be. */
bool title_ruled_out(struct rows rows);

/* Whether the first row has names that many tables have, such as "id" and "label". */
bool title_has_familiar_names(struct rows rows);

#endif
