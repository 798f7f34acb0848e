#include "gzip/history.h"

void history_append(struct history *history, struct span bytes)
{
    if (bytes.size >= HISTORY_SIZE) {
        bytes = span_from(bytes, bytes.size - HISTORY_SIZE);
        history->end = 0;
    }
    const size_t before_wrap = MIN(bytes.size, HISTORY_SIZE - history->end);
    memcpy(history->bytes + history->end, bytes.data, before_wrap);
    memcpy(history->bytes, bytes.data + before_wrap, bytes.size - before_wrap);
    history->end =
        (uint32_t)(before_wrap < bytes.size ? bytes.size - before_wrap : history->end + bytes.size);
    history->size = (uint32_t)MIN(history->size + bytes.size, HISTORY_SIZE);
}

void history_copy(const struct history *history, struct inflated *out, size_t distance,
                  size_t length)
{
    uint8_t *next = out->next;
    uint8_t *const end = next + length;
    while (next < end && distance > (size_t)(next - out->start)) {
        const size_t back = distance - (size_t)(next - out->start);
        const size_t index = history_index(history, back);
        const size_t size = MIN((size_t)(end - next), MIN(back, HISTORY_SIZE - index));
        memcpy(next, history->bytes + index, size);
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
