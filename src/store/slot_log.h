/* Remembers the latest record put in each numbered slot, in the order that the records were put.
 *
 * Records are only appended, and those that have been replaced are swept out now and then. So it
 * needs no sorting, and can spill to disk. A sweep needs one bit of memory per slot and record. */
#ifndef DEAL_STORE_SLOT_LOG_H
#define DEAL_STORE_SLOT_LOG_H

#include "store/record_queue.h"

/* Set `pool`, and zero the rest. */
struct slot_log {
    struct page_pool *pool;
    struct spill records, slots; /* The records in the log, and the slot of each as a uint64_t. */
    uint64_t count, slot_count;  /* `count` includes replaced records that are not yet swept out. */
    uint64_t live_bytes;         /* The size of `records` when it last held no replaced record. */
};

/* Copies a record into a slot. Slots must first be used in order: 0, 1, 2 and so on. */
void slot_log_put(struct slot_log *log, uint64_t slot, const struct record *record);

/* A function to call for each slot. The record is valid only during the call. */
struct slot_visitor {
    void (*visit)(void *context, uint64_t slot, const struct record *record);
    void *context;
};

/* Visits the latest record of each slot. If `last` is true, pages are released as they are read,
 * and the log is left empty. */
void slot_log_visit(struct slot_log *log, bool last, struct slot_visitor visitor);

#endif
