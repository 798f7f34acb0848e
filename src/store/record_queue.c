#include "store/record_queue.h"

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
