/* The latest record put in each of some slots, in the order that they were put.
 *
 * Records are only appended, and those that have been replaced are swept out now and then. So it
 * needs no sorting, and spills to disk as it is. A sweep takes a bit for each slot and record. */
#ifndef DEAL_STORE_SLOT_LOG_H
#define DEAL_STORE_SLOT_LOG_H

#include "store/record_queue.h"

/* Set `pool`, and zero the rest. */
struct slot_log {
    struct page_pool *pool;
    struct spill records, slots;
    uint64_t count, slot_count;
    uint64_t live_bytes; /* when last nothing had been replaced */
};

/* A new slot has the next number, from 0. */
void slot_log_put(struct slot_log *log, uint64_t slot, struct record record);

/* A function to call for each slot. The record is valid only during the call. */
struct slot_visitor {
    void (*visit)(void *context, uint64_t slot, struct record record);
    void *context;
};

/* Visits the latest records. If `last`, it gives back their memory as it goes, and is left empty.
 */
void slot_log_visit(struct slot_log *log, bool last, struct slot_visitor visitor);

#endif
