/* What can be judged only by seeing a field's values in order: the decimal mark of the weights,
 * keys that never turn up, and signs that a table is not what the options take it for. */
#ifndef DEAL_FIELD_REVIEW_H
#define DEAL_FIELD_REVIEW_H

#include "field/values.h"

struct review {
    struct schema *schema;
    bool streams; /* records are written as they come, so a missing key is worth an early word */
    bool begun, finished;

    uint8_t forms; /* of the weights so far */
    uint64_t missing_weights, records;
    struct key_tally *keys;
    size_t key_count;
    struct buffer key_advice; /* to end a message about one that is missing */

    /* The input that is being read, and what may be its row of totals. */
    const char *file;
    uint64_t file_records;
    double file_weight, last_weight;
    struct buffer last_line;
    bool warned_of_total;
};

void review_free(struct review *review);

/* Takes each block in order, in every pass. It may correct weights, or stop the block's values at
 * one that is wrong. A block without values is only looked at if it is the first. */
void review_block(struct review *review, const struct block *block, const char *file);

/* Gives the warnings at the end of the first pass. If that was `complete`, a key that no record had
 * is a usage error. */
void review_finish(struct review *review, bool complete);

/* Ends the run over the record at which a block's values stop. */
_Noreturn void review_fail(const struct block *block, struct place place);

#endif
