/* Follows the records that lack a field, be it a key or a column. They are sampled all the same,
 * with one warning; but a field that no record has must be a mistake, and ends the run. */
#ifndef DEAL_FIELD_MISSING_H
#define DEAL_FIELD_MISSING_H

#include "field/values.h"

/* Set the first two members, and zero the rest. */
struct missing {
    const struct schema *schema;
    bool
        streams; /* Records are written as they come, so a wrong field deserves an early warning. */

    struct missing_field {
        struct field_tally tally; /* Over all the blocks so far. */
        struct buffer complaint;  /* What to say if no record has the field, or empty. */
    } * fields;
    size_t count;
    struct buffer property_advice; /* The end of a complaint about a key. */
};

/* Says where a record of the current block began. */
struct locator {
    struct place (*locate)(const void *context, struct span record);
    const void *context;
};

/* Looks at the input's first records, to have advice ready on a key that none of them has. */
void missing_begin(struct missing *missing, const struct span *records, size_t count);

/* Takes each block of the first pass, in order. */
void missing_add_block(struct missing *missing, const struct block *block, struct locator locator);

/* Gives the warning. If the whole input was read, a field that no record had ends the run. */
void missing_report(const struct missing *missing, bool complete);

void missing_free(struct missing *missing);

#endif
