/* What is sampled from: the records of files, the operands, or the integers of a range.
 *
 * It hands out all of them in batches, eligible or not, and knows nothing of what becomes of them.
 * With --window, the population is one window at a time. The count of -n is checked here. A later
 * pass stops at the count of the first, and ends the run if it finds fewer records. */
#ifndef DEAL_RUN_POPULATION_H
#define DEAL_RUN_POPULATION_H

#include "field/review.h"
#include "run/batch.h"
#include "run/plan.h"

/* It points into itself, so it must not be copied. */
struct population {
    const struct job *job;

    /* For files. */
    struct inputs inputs;
    struct waiting wait;
    struct reader reader;

    /* For -e: one block, with a record for each operand. */
    struct block operands;
    struct buffer operand_text;

    /* The fields: which to read, the function that workers call to read them, and what has been
     * learnt from their values so far. */
    struct schema schema;
    struct annotator annotator;
    struct review review;
    struct watch watch;

    /* Where the pass stands. */
    uint64_t number; /* Of the next record. */
    struct block *block;
    uint64_t block_serial;
    size_t next, next_ineligible; /* Indexes into the block's records, and into its list of
                                     ineligible ones. */
    struct count range_left; /* For a range: the integers of this window that are yet to come. */

    /* True once `records` is the number of records in the whole input. That takes a first pass,
     * unless the input is a range. */
    bool is_counted;
    struct count records;

    uint64_t windows;      /* How many have been opened. */
    uint64_t window_start; /* The number of the open window's first record. */
    uint64_t clock_start;  /* Windows of time are measured from here, in milliseconds. */
};

/* Takes hold of the files, so that they are sampled as they are now. Reads nothing. */
void population_init(struct population *population, const struct job *job,
                     const struct resources *resources);

/* Reads as far as the header. `salt` is for the names of groups and clusters. If the plan streams
 * or the job has windows, `flusher` is called whenever the input would block. */
void population_open(struct population *population, const struct plan *plan,
                     const struct resources *resources, struct salt salt, struct flusher flusher);

/* The first closes the reader. The list of inputs lasts until the second. */
void population_stop_reading(struct population *population);
void population_free(struct population *population);

/* Gives the next batch, or returns false at the end of the input or of the window. Up to
 * `demand.unwanted` records before the batch may be left out, and then all of those are eligible.
 * Their number is added to `*skipped`. */
bool population_next(struct population *population, struct demand demand, struct batch *batch,
                     uint64_t *skipped);

/* Has the last `count` records of the latest batch come again. They must be eligible. */
void population_put_back(struct population *population, size_t count);

/* For a range, gives the number of integers in it, or in the open window. Returns false for any
 * other population. */
bool population_knows_size(const struct population *population, struct count *size);

/* Says, before any batch, that only `picks` records will be looked at. Returns true if the files
 * have then been indexed, so that a pass over them costs little more than those records do. */
bool population_index(struct population *population, uint64_t picks, uint64_t allowance);

/* Starts another pass. A window can be read again only if the population is a range. */
void population_rewind(struct population *population);

/* Waits for a record, and opens the window that it falls in. Returns false if none will come. */
bool population_next_window(struct population *population);

/* The file and line where a record of the latest batch began. */
struct location population_locate(const struct population *population, struct span record);

#endif
