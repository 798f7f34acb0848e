/* A first-in, first-out queue of records, stored in the pages of a pool. */
#ifndef DEAL_STORE_RECORD_QUEUE_H
#define DEAL_STORE_RECORD_QUEUE_H

#include "base/bits.h"
#include "store/item.h"
#include "store/spill.h"

/* Set `pool`, and zero the rest. It must not be copied while records are being taken. */
struct record_queue {
    struct page_pool *pool;
    struct spill spill;
    bool taking; /* True while `reader` is open. */
    struct spill_reader reader;
};

/* Each record is preceded by its number (8 bytes) and its size (4 bytes). */
enum { RECORD_HEAD_BYTES = 12 };

/* Appends a record to a spill. The slot log stores records in this form too. */
static inline void record_append(struct spill *spill, struct page_pool *pool, struct record record)
{
    uint8_t head[RECORD_HEAD_BYTES];
    bits_store64(head, record.number);
    bits_store32(head + 8, (uint32_t)record.text.size);
    spill_append(spill, pool, (struct span){head, sizeof head});
    spill_append(spill, pool, record.text);
}

/* Reads back the next record that record_append() stored. */
static inline struct record record_read(struct spill_reader *reader)
{
    const uint8_t *const head = spill_reader_take(reader, RECORD_HEAD_BYTES).data;
    const uint64_t number = bits_load64(head);
    return (struct record){spill_reader_take(reader, bits_load32(head + 8)), number};
}

/* Copies a record. Once taking has begun, none may be added until the queue is empty again. */
static inline void record_queue_add(struct record_queue *queue, struct record record)
{
    record_append(&queue->spill, queue->pool, record);
}

/* Gives the next record, which is valid until the next call. Returns false if there is none; the
 * queue has then given back all its pages, and can be filled again. */
bool record_queue_take(struct record_queue *queue, struct record *record);

#endif
