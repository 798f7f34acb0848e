/* Checks that need to see a field's values in input order. They settle the decimal mark of the
 * weights, notice fields that never appear, and tell the hints which columns are in
 * use. */
#ifndef DEAL_FIELD_REVIEW_H
#define DEAL_FIELD_REVIEW_H

#include "field/missing.h"
#include "hint/watch.h"

struct review {
    struct schema *schema;
    struct watch *watch;
    struct missing missing;
    bool begun, finished;

    /* For each field that is read as amounts, over all its values so far. */
    struct amounts_seen {
        uint8_t forms; /* Their weight_form bits. */
        uint64_t missing;
    } seen[AMOUNTS_COUNT];
    uint64_t records, zero_weights, empty_clusters, frame_lines;
    const char *start_pattern; /* What to advise for --start, once there has been a frame. */
    size_t advice_records;     /* How many records that was judged by. */

    /* The current input and its latest record, which are kept to detect a final row of totals. */
    const char *file;
    uint64_t file_records;
    double file_weight, last_weight;
    struct buffer last_line;
};

/* `streams` is true if picks are written before the input ends. Some warnings then come early. */
void review_init(struct review *review, struct schema *schema, struct watch *watch, bool streams);
void review_free(struct review *review);

/* Call this for each block in order, in every pass. It may correct the block's weights, or stop its
 * values at a record that is wrong. A block without values is ignored unless it is the first. */
void review_block(struct review *review, const struct block *block, const char *file,
                  struct locator locator);

/* Prints the warnings at the end of the first pass. If `complete` is true, the whole input was
 * read, and a field that no record had ends the run. */
void review_finish(struct review *review, bool complete);

/* Ends the run with the error for the block's first wrong record, which is at `location`. */
_Noreturn void review_fail(const struct block *block, struct location location);

/* Whether so many records have an empty value of -c that the report warns of them. A few make a
 * cluster like any other. */
static inline bool review_warns_of_empty_cluster(const struct review *review)
{
    const struct field_options *const given = review->schema->options;
    /* --stable goes by field 0 unless told otherwise, and equal records are then meant to stay
     * together. */
    return !(given->stable && strcmp(given->cluster, "0") == 0) && review->empty_clusters > 1 &&
           review->empty_clusters >= review->records / 100;
}

#endif
