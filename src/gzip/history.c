#include "gzip/history.h"

void history_append(struct history *history, struct span bytes)
{
    if (bytes.size > HISTORY_SIZE)
        bytes = span_from(bytes, bytes.size - HISTORY_SIZE);
    if (history->size + bytes.size > HISTORY_CAPACITY) {
        const size_t kept = HISTORY_SIZE - bytes.size;
        memmove(history->bytes, history->bytes + history->size - kept, kept);
        history->size = kept;
    }
    memcpy(history->bytes + history->size, bytes.data, bytes.size);
    history->size += bytes.size;
}

void history_copy(const struct history *history, struct inflated *out, size_t distance,
                  size_t length)
{
    uint8_t *next = out->next;
    uint8_t *const end = next + length;
    if (distance > (size_t)(next - out->start)) {
        const size_t back = distance - (size_t)(next - out->start);
        const size_t size = MIN(length, back);
        memcpy(next, history->bytes + history->size - back, size);
        next += size;
    }
    /* A match that overlaps itself repeats, so each copy can be twice as long as the last. */
    for (; next < end; distance *= 2) {
        const size_t size = MIN((size_t)(end - next), distance);
        memcpy(next, next - distance, size);
        next += size;
    }
    out->next = end;
}
