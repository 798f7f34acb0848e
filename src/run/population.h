/* What is sampled from: the eligible records of files, operands or a range, at positions from 0.
 *
 * A record's number is its place among all the records, eligible or not. With --window, the
 * population is one window at a time. This is also where -n, and a second pass's count, are
 * checked. */
#ifndef DEAL_RUN_POPULATION_H
#define DEAL_RUN_POPULATION_H

#include "field/review.h"
#include "run/batch.h"
#include "run/job.h"

/* Told of the records that are not eligible as they are passed, in every pass. */
struct observer {
    void (*observe)(void *context, enum standing standing, struct record record);
    void *context;
    bool sees_all; /* and of the eligible ones too */
};

/* Points into itself, so it must not be copied. */
struct population {
    const struct job *job;
    struct inputs inputs;
    struct waiting wait;
    struct reader reader;
    struct block operands;
    struct buffer operand_text;
    struct schema schema;
    struct annotator annotator;
    struct review review;
    struct observer observer;

    struct batch batch;
    struct block *block;
    size_t next, next_exception; /* in the block */
    uint64_t number;             /* of the record there */
    uint64_t fetches;            /* from the block */
    struct label_map group_map, cluster_map;

    bool ended;   /* this pass, or this window, has */
    bool counted; /* `count` has been seen to be so, not just declared */
    struct count count;
    bool exhausted; /* the input has been read to its end once, and had `records` */
    struct count records;
    uint64_t began, window_start, windows; /* a time, a record's number, and how many so far */
};

/* Takes hold of the files, leaving descriptors for that many outputs. Reads nothing. */
void population_init(struct population *population, const struct job *job, size_t outputs);

struct population_setup {
    bool twice;   /* it must be possible to rewind, whatever the input */
    bool streams; /* records are written before the input has ended */
    void (*flush)(void *context);
    struct observer observer; /* `flush` gets its context too */
    struct salt salt;         /* for the names of groups and clusters */
    uint32_t workers;
    uint64_t spare_bytes;
};

/* Reads as far as the header. */
void population_open(struct population *population, const struct population_setup *setup);
void population_close(struct population *population);

/* Moves on until the batch has `position`. Returns false if there is no such record. */
bool population_advance(struct population *population, uint64_t position);

/* Returns false if there is no such record. Positions must not descend, but may repeat. */
static inline bool population_fetch(struct population *population, uint64_t position,
                                    struct record *record)
{
    const struct batch *const batch = &population->batch;
    if (position - batch->position >= batch->count && !population_advance(population, position))
        return false;
    population->fetches++;
    *record = batch_record(batch, (size_t)(position - batch->position));
    return true;
}

/* For those who want every record: the next batch, or false at the end. */
bool population_next(struct population *population, struct batch *batch);

/* Reads to the end, unless that has been done. */
struct count population_count(struct population *population);

/* The count of eligible records: that of -n, if all records are sure to be eligible, or else the
 * one found by reading to the end and rewinding. */
struct count population_count_ahead(struct population *population);

/* Reads to the end, unless that has been done, and starts again. */
void population_rewind(struct population *population);

/* Waits for a record, and opens the window that it falls in. Returns false if none will come. */
bool population_next_window(struct population *population);

/* Where a record of the batch began. */
struct place population_place(const struct population *population, struct span record);

#endif
