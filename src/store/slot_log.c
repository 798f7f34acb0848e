#include "store/slot_log.h"

#include "os/memory.h"

#include <stdlib.h>

#define SWEEP_MIN (128 * KIB)

/* A log of up to this size may double between sweeps. */
#define SMALL_LOG (2 * MIB)

enum { SLOTS_AT_ONCE = 512 };

static bool bit_is_set(const uint8_t *bits, uint64_t index)
{
    return bits[index / 8] >> index % 8 & 1;
}

/* Returns a bitmap, for the caller to free, that marks the latest record of each slot. The log is
 * read backwards, so that is the first record seen in the slot. */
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

void slot_log_visit(struct slot_log *log, bool last, struct slot_visitor visitor)
{
    uint8_t *const latest = find_latest(log);
    struct spill_reader records;
    struct spill_reader slots;
    spill_reader_init(&records, &log->records, log->pool, last);
    spill_reader_init(&slots, &log->slots, log->pool, last);
    for (uint64_t i = 0; i < log->count; i++) {
        uint64_t slot;
        memcpy(&slot, spill_reader_take(&slots, sizeof slot).data, sizeof slot);
        const struct record record = record_read(&records);
        if (bit_is_set(latest, i))
            visitor.visit(visitor.context, slot, &record);
    }
    spill_reader_free(&records);
    spill_reader_free(&slots);
    free(latest);
    if (last)
        *log = (struct slot_log){.pool = log->pool};
}

static void append(void *context, uint64_t slot, const struct record *record)
{
    struct slot_log *const log = context;
    spill_append(&log->slots, log->pool, (struct span){(const uint8_t *)&slot, sizeof slot});
    record_append(&log->records, log->pool, *record);
    log->count++;
}

void slot_log_put(struct slot_log *log, uint64_t slot, const struct record *record)
{
    append(log, slot, record);
    log->slot_count = MAX(log->slot_count, slot + 1);
    const uint64_t bytes = spill_size(&log->records, log->pool);
    /* A large log is swept once it has grown by a quarter. That copies about four live records for
     * each record that was replaced. */
    const uint64_t growth = MAX(log->live_bytes / 4, MIN(log->live_bytes, SMALL_LOG)) + SWEEP_MIN;
    if (log->count > log->slot_count && bytes > log->live_bytes + growth) {
        struct slot_log swept = {.pool = log->pool, .slot_count = log->slot_count};
        slot_log_visit(log, true, (struct slot_visitor){append, &swept});
        *log = swept;
    }
    if (log->count == log->slot_count)
        log->live_bytes = spill_size(&log->records, log->pool);
}
