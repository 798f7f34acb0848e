/* What can be judged only by seeing a field's values in order: the decimal mark of the weights,
 * keys that never turn up, and signs that a table is not what the options take it for. */
#ifndef DEAL_FIELD_REVIEW_H
#define DEAL_FIELD_REVIEW_H

#include "field/missing.h"

struct review {
    struct schema *schema;
    struct missing missing;
    bool begun, finished;

    uint8_t forms; /* of the weights so far */
    uint64_t records, missing_weights, zero_weights, empty_clusters;

    /* The input that is being read, and what may be its row of totals. */
    const char *file;
    uint64_t file_records;
    double file_weight, last_weight;
    struct buffer last_line;
    bool warned_of_total;
};

/* If picks are written before the input has ended, it `streams`, and some warnings come early. */
void review_init(struct review *review, struct schema *schema, bool streams);
void review_free(struct review *review);

/* Takes each block in order, in every pass. It may correct weights, or stop the block's values at
 * one that is wrong. A block without values is only looked at if it is the first. */
void review_block(struct review *review, const struct block *block, const char *file,
                  struct locator locator);

/* Gives the warnings at the end of the first pass. If that was `complete`, a field that no record
 * had ends the run. */
void review_finish(struct review *review, bool complete);

/* Ends the run over the record at which a block's values stop. */
_Noreturn void review_fail(const struct block *block, struct place place);

#endif
