/* Tracks the records that lack a field, whether a property or a column. Such records are still
 * sampled, with one warning. But a field that no record has must be a mistake, and ends the run. */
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
    struct buffer property_advice; /* The advice that ends a message about a missing property. */
};

/* Says where a record of the current block began. */
struct locator {
    struct location (*locate)(const void *context, struct span record);
    const void *context;
};

/* Uses the input's first records to prepare advice, in case a property is never found. */
void missing_begin(struct missing *missing, const struct span *records, size_t count);

/* Takes each block of the first pass, in order. */
void missing_add_block(struct missing *missing, const struct block *block, struct locator locator);

/* Warns of the records that lacked a field. If `complete` is true, the whole input was read, and a
 * field that no record had ends the run. */
void missing_report(const struct missing *missing, bool complete);

void missing_free(struct missing *missing);

#endif
