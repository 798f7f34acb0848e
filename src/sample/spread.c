#include "sample/spread.h"

#include <stdlib.h>

static uint64_t common_divisor(uint64_t a, uint64_t b)
{
    return b == 0 ? a : common_divisor(b, a % b);
}

/* Returns the part that gets the next place, and moves on by one place. */
static uint16_t next_part(struct spread *spread)
{
    while (spread->waiting.count > 0 && spread->waiting.entries->key <= spread->place) {
        const uint32_t part = heap_pop(&spread->waiting).number;
        struct part_pace *const pace = &spread->parts[part];
        /* Add period / size to the quotient and remainder, in a way that cannot overflow. */
        const bool carries = pace->excess >= pace->size - pace->extra;
        pace->excess += carries ? pace->extra - pace->size : pace->extra;
        pace->end += pace->step + carries;
        heap_push(&spread->released, (struct heap_entry){pace->end + (pace->excess > 0), part});
    }
    const uint32_t part = heap_pop(&spread->released).number;
    heap_push(&spread->waiting, (struct heap_entry){spread->parts[part].end, part});
    spread->place++;
    return (uint16_t)part;
}

void spread_start(struct spread *spread, struct rng *rng, const uint64_t *sizes, size_t count,
                  uint64_t total)
{
    uint64_t divisor = total;
    for (size_t i = 0; i < count; i++)
        divisor = common_divisor(divisor, sizes[i]);
    *spread = (struct spread){.period = total / divisor, .count = count};
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t size = sizes[i] / divisor;
        if (size == 0)
            continue;
        spread->parts[i] = (struct part_pace){
            .size = size, .step = spread->period / size, .extra = spread->period % size};
        heap_push(&spread->waiting, (struct heap_entry){0, i});
    }
    for (uint64_t turn = rng_upto(rng, total - 1) % spread->period; turn > 0; turn--)
        next_part(spread);
}

void spread_free(struct spread *spread)
{
    free(spread->waiting.entries);
    free(spread->released.entries);
}

static int compare_parts(const void *a, const void *b)
{
    return *(const uint16_t *)a - *(const uint16_t *)b;
}

void spread_fill_urn(struct spread *spread, uint64_t size, struct urns *urns)
{
    uint16_t present[PARTS_MAX];
    size_t count = 0;
    /* A whole period holds the same parts wherever it starts, so only the remainder needs stepping
     * through. */
    const uint64_t periods = size / spread->period;
    for (uint16_t part = 0; periods > 0 && part < spread->count; part++)
        if ((spread->balls[part] = periods * spread->parts[part].size) > 0)
            present[count++] = part;
    for (uint64_t left = size % spread->period; left > 0; left--) {
        const uint16_t part = next_part(spread);
        if (spread->balls[part]++ == 0)
            present[count++] = part;
    }
    qsort(present, count, sizeof *present, compare_parts);
    urns_add(urns, present, count, spread->balls);
    for (size_t i = 0; i < count; i++)
        spread->balls[present[i]] = 0;
}
