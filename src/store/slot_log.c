#include "store/slot_log.h"

#include "base/bits.h"
#include "os/memory.h"

#include <stdlib.h>

#define SWEEP_MIN (128 * KIB)

/* A position and a size stand before each record. */
enum { HEAD_BYTES = 12, SLOTS_AT_ONCE = 512 };

static bool bit_is_set(const uint8_t *bits, uint64_t index)
{
    return bits[index / 8] >> index % 8 & 1;
}

/* A bit for each record. Going backwards, the first to be met in each slot is its latest. */
static uint8_t *find_latest(const struct slot_log *log)
{
    uint8_t *const latest = memory_new(log->count / 8 + 1, 1);
    uint8_t *const seen = memory_new(log->slot_count / 8 + 1, 1);
    for (uint64_t end = log->count; end > 0;) {
        uint64_t slots[SLOTS_AT_ONCE];
        const size_t count = (size_t)MIN(end, SLOTS_AT_ONCE);
        end -= count;
        spill_read(&log->slots, log->pool, end * sizeof *slots, slots, count * sizeof *slots);
        for (size_t i = count; i-- > 0;) {
            latest[(end + i) / 8] |= (uint8_t)(!bit_is_set(seen, slots[i]) << (end + i) % 8);
            seen[slots[i] / 8] |= (uint8_t)(1 << slots[i] % 8);
        }
    }
    free(seen);
    return latest;
}

void slot_log_visit(struct slot_log *log, bool last, struct visitor visitor)
{
    uint8_t *const latest = find_latest(log);
    struct spill_reader records;
    struct spill_reader slots;
    spill_reader_init(&records, &log->records, log->pool, last);
    spill_reader_init(&slots, &log->slots, log->pool, last);
    for (uint64_t i = 0; i < log->count; i++) {
        struct item item = {0};
        memcpy(&item.group, spill_reader_take(&slots, sizeof item.group).data, sizeof item.group);
        const uint8_t *const head = spill_reader_take(&records, HEAD_BYTES).data;
        item.position = bits_load64(head);
        item.record = spill_reader_take(&records, bits_load32(head + 8));
        if (bit_is_set(latest, i))
            visitor.visit(visitor.context, &item);
    }
    spill_reader_free(&records);
    spill_reader_free(&slots);
    free(latest);
    if (last)
        *log = (struct slot_log){.pool = log->pool};
}

static void append(void *context, const struct item *item)
{
    struct slot_log *const log = context;
    uint8_t head[HEAD_BYTES];
    bits_store64(head, item->position);
    bits_store32(head + 8, (uint32_t)item->record.size);
    spill_append(&log->slots, log->pool,
                 (struct span){(const uint8_t *)&item->group, sizeof item->group});
    spill_append(&log->records, log->pool, (struct span){head, sizeof head});
    spill_append(&log->records, log->pool, item->record);
    log->count++;
}

void slot_log_put(struct slot_log *log, uint64_t slot, uint64_t position, struct span record)
{
    append(log, &(struct item){.group = slot, .position = position, .record = record});
    log->slot_count = MAX(log->slot_count, slot + 1);
    const uint64_t bytes = spill_size(&log->records, log->pool);
    /* Sweeping at a quarter more moves each record four times for each that is replaced. */
    if (log->count > log->slot_count && bytes > log->live_bytes + log->live_bytes / 4 + SWEEP_MIN) {
        struct slot_log swept = {.pool = log->pool, .slot_count = log->slot_count};
        slot_log_visit(log, true, (struct visitor){append, &swept});
        *log = swept;
    }
    if (log->count == log->slot_count)
        log->live_bytes = spill_size(&log->records, log->pool);
}
