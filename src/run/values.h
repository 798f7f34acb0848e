/* What records say about themselves: a weight, and the name of a group or cluster. */
#ifndef DEAL_RUN_VALUES_H
#define DEAL_RUN_VALUES_H

#include "data/buffer.h"
#include "field/columns.h"
#include "random/siphash.h"
#include "run/population.h"

struct values {
    struct population *population;
    struct hash_key key;
    bool ready; /* the separator is known and the columns are resolved */
    struct splitter splitter;
    struct columns weight_column, name_columns;
    uint64_t width;      /* if not 0, a record with more fields than this is refused */
    struct buffer built; /* the names that are not simply part of a record */
    uint64_t missing_weights;

    /* For each record of the population's batch. A processor overlaps the work on several records
     * only if each step is a short loop of its own. */
    double weights[POPULATION_BATCH];
    struct span names[POPULATION_BATCH];
    uint64_t hashes[POPULATION_BATCH];
};

struct value {
    struct span record;
    double weight;    /* 1 without -w */
    struct span name; /* "" without -g or -c */
    uint64_t hash;    /* of the name, if there is one */
};

void values_init(struct values *values, struct population *population, struct hash_key key);

/* Warns of missing weights, if there were any. */
void values_finish(struct values *values);

/* A missing field or a bad weight ends the run. */
void values_read_batch(struct values *values);

/* As population_fetch(). Nothing else may fetch from the population in the same pass. */
static inline bool values_fetch(struct values *values, uint64_t position, struct value *value)
{
    struct population *const population = values->population;
    if (position - population->first >= population->batch_size) {
        if (!population_advance(population, position))
            return false;
        values_read_batch(values);
    }
    const size_t i = (size_t)(position - population->first);
    *value = (struct value){population->batch[i], values->weights[i], values->names[i],
                            values->hashes[i]};
    return true;
}

/* A name as users would write it, with commas between its fields. */
struct excerpt values_show_name(struct span name);

#endif
