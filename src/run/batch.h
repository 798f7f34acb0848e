/* A batch: records that follow one another in the input, and whose standing is the same. */
#ifndef DEAL_RUN_BATCH_H
#define DEAL_RUN_BATCH_H

#include "field/values.h"
#include "store/item.h"

/* Its records are valid until the next batch is asked for. */
struct batch {
    enum standing standing;
    size_t count;
    uint64_t number;   /* Of its first record. */
    uint64_t position; /* Of its first record, if it is eligible. The router sets this. */

    /* The block that holds the records, and the index there of the first. The integers of a range
     * have no block. */
    struct block *block;
    size_t first;
    uint64_t
        block_serial; /* It differs from block to block, even where their memory is the same. */
};

static inline struct record batch_record(const struct batch *batch, size_t i)
{
    return (struct record){batch->block ? block_record(batch->block, batch->first + i) : span_empty,
                           batch->number + i};
}

/* The fields of the batch's block. The job must have an option that reads a field. */
static inline const struct values *batch_values(const struct batch *batch)
{
    return batch->block->values;
}

/* The weight of each of the batch's records. The job must have -w. */
static inline const double *batch_weights(const struct batch *batch)
{
    return batch_values(batch)->amounts[AMOUNTS_WEIGHT].of + batch->first;
}

/* The same for the field of --budget. */
static inline const double *batch_costs(const struct batch *batch)
{
    return batch_values(batch)->amounts[AMOUNTS_COST].of + batch->first;
}

#endif
