/* What is sampled from, as records at positions from 0: files, operands or a range. This is also
 * where -n, and a second pass's count, are checked. */
#ifndef DEAL_RUN_POPULATION_H
#define DEAL_RUN_POPULATION_H

#include "data/buffer.h"
#include "input/reader.h"
#include "run/job.h"

#define POPULATION_BATCH 256

/* Points into itself, so it must not be copied. */
struct population {
    const struct job *job;
    struct inputs inputs;
    struct reader reader;
    struct buffer operand;

    uint64_t next; /* the position that the reader stands at */
    bool counted;  /* `count` has been seen to be so, not just declared */
    struct count count;

    /* Records from position `first` on. When fetches are dense, cutting them in bulk is cheaper. */
    struct span batch[POPULATION_BATCH];
    uint64_t first, batch_size;
    uint32_t sparseness; /* a running sum of recent gaps between batches */
};

/* Checks that the files exist. Reads nothing. */
void population_init(struct population *population, const struct job *job);

/* Reads as far as the header. With `twice`, it will be possible to rewind whatever the input. */
void population_open(struct population *population, bool twice, uint32_t workers,
                     struct idler idler);
void population_close(struct population *population);

/* Makes the batch start at `position`. Returns false if there is no such record. */
bool population_advance(struct population *population, uint64_t position);

/* Returns false if there is no such record. Positions must not descend, but may repeat. The record
 * has a buffer's slack and is valid until the next call. A card has no bytes. */
static inline bool population_fetch(struct population *population, uint64_t position,
                                    struct span *record)
{
    if (position - population->first >= population->batch_size &&
        !population_advance(population, position))
        return false;
    *record = population->batch[position - population->first];
    return true;
}

/* Reads to the end, unless that has been done. */
struct count population_count(struct population *population);

/* The count that -n declares, or else the one found by reading to the end and rewinding. */
struct count population_count_ahead(struct population *population);

/* Reads to the end, unless that has been done, and starts again. */
void population_rewind(struct population *population);

/* Where the record just fetched began. */
struct place population_place(const struct population *population, struct span record);

#endif
