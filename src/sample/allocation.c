#include "sample/allocation.h"

#include "base/bits.h"

struct allocation allocation_start(struct rng *rng, uint64_t size, uint64_t total)
{
    return (struct allocation){size, total, rng_upto(rng, total - 1)};
}

uint64_t allocation_next(struct allocation *allocation, uint64_t group_size)
{
    const struct wide step =
        bits_add(bits_multiply(allocation->size, group_size), allocation->remainder);
    return bits_divide(step, allocation->total, &allocation->remainder);
}

bool allocate_parts(const struct part_size *parts, size_t count, uint64_t total, uint64_t *sizes)
{
    uint64_t fractions[PARTS_MAX] = {0};
    uint64_t left = total;
    /* The fractions so far add up to `carried` whole records plus `fraction_sum`. */
    uint64_t fraction_sum = 0;
    uint64_t carried = 0;
    size_t rest = count;
    for (size_t i = 0; i < count; i++) {
        sizes[i] =
            parts[i].kind == PART_FOLD ? total / count + (i < total % count) : parts[i].count;
        if (parts[i].kind == PART_SHARE)
            sizes[i] = bits_divide(bits_multiply(total, share_in_units(parts[i].share)),
                                   SHARE_WHOLE, &fractions[i]);
        rest = parts[i].kind == PART_REST ? i : rest;
        if (sizes[i] > left)
            return false;
        left -= sizes[i];
        carried += (fraction_sum + fractions[i]) / SHARE_WHOLE;
        fraction_sum = (fraction_sum + fractions[i]) % SHARE_WHOLE;
    }
    /* The part that takes the rest has an exact size with a fraction too, and is rounded like the
     * shares. */
    if (rest < count && left > carried) {
        fractions[rest] = (SHARE_WHOLE - fraction_sum) % SHARE_WHOLE;
        sizes[rest] = left - carried - (fraction_sum > 0);
        left -= sizes[rest];
    }
    /* Give each record that is left over to the part with the largest fraction. */
    for (; left > 0; left--) {
        size_t largest = 0;
        for (size_t i = 1; i < count; i++)
            largest = fractions[i] > fractions[largest] ? i : largest;
        if (fractions[largest] == 0)
            return false;
        fractions[largest] = 0;
        sizes[largest]++;
    }
    return true;
}
