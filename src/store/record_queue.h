/* A first-in, first-out queue of records, stored in the pages of a pool. */
#ifndef DEAL_STORE_RECORD_QUEUE_H
#define DEAL_STORE_RECORD_QUEUE_H

#include "store/item.h"
#include "store/spill.h"

/* Set `pool`, and zero the rest. It must not be copied while records are being taken. */
struct record_queue {
    struct page_pool *pool;
    struct spill spill;
    bool taking; /* True while `reader` is open. */
    struct spill_reader reader;
};

/* Appends a record to a spill, and reads such a record back. The slot log shares this form. */
void record_append(struct spill *spill, struct page_pool *pool, struct record record);
struct record record_read(struct spill_reader *reader);

/* Copies a record. Once taking has begun, none may be added until the queue is empty again. */
static inline void record_queue_add(struct record_queue *queue, struct record record)
{
    record_append(&queue->spill, queue->pool, record);
}

/* Gives the next record, which is valid until the next call. Returns false if there is none; the
 * queue has then given back all its pages, and can be filled again. */
bool record_queue_take(struct record_queue *queue, struct record *record);

#endif
