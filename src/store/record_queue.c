#include "store/record_queue.h"

#include "base/bits.h"

/* Each record is preceded by its number (8 bytes) and its size (4 bytes). */
enum { HEAD_BYTES = 12 };

void record_append(struct spill *spill, struct page_pool *pool, struct record record)
{
    uint8_t head[HEAD_BYTES];
    bits_store64(head, record.number);
    bits_store32(head + 8, (uint32_t)record.text.size);
    spill_append(spill, pool, (struct span){head, sizeof head});
    spill_append(spill, pool, record.text);
}

struct record record_read(struct spill_reader *reader)
{
    const uint8_t *const head = spill_reader_take(reader, HEAD_BYTES).data;
    const uint64_t number = bits_load64(head);
    return (struct record){spill_reader_take(reader, bits_load32(head + 8)), number};
}

bool record_queue_take(struct record_queue *queue, struct record *record)
{
    if (!queue->taking)
        spill_reader_init(&queue->reader, &queue->spill, queue->pool, true);
    queue->taking = !spill_reader_ended(&queue->reader);
    if (queue->taking)
        *record = record_read(&queue->reader);
    else
        spill_reader_free(&queue->reader);
    return queue->taking;
}
