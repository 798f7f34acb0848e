#include "sample/hash_ranges.h"

#include "base/decimal.h"

/* A share is rounded as the chance of -p is, so that a first part is exactly what -c -p picks. */
static double nearest(uint64_t units)
{
    double share = 0;
    decimal_nearest((struct decimal){.digits = units, .exponent = -18}, &share);
    return share;
}

void hash_ranges_init(struct hash_ranges *ranges, const struct part_size *parts, size_t count)
{
    uint64_t rest = SHARE_WHOLE;
    for (size_t i = 0; i < count; i++)
        rest -= parts[i].kind == PART_SHARE ? share_in_units(parts[i].share) : 0;
    uint64_t before = 0;
    for (size_t i = 0; i < count; i++) {
        const bool is_fold = parts[i].kind == PART_FOLD;
        const uint64_t own = parts[i].kind == PART_SHARE ? share_in_units(parts[i].share) : rest;
        const double start = is_fold ? (double)i / (double)count : nearest(before);
        ranges->shares[i] = is_fold ? 1 / (double)count : nearest(own);
        if (start < 1) {
            ranges->starts[i] = (uint64_t)(start * 0x1p64);
            ranges->count = i + 1;
        }
        before += is_fold ? 0 : own;
    }
}
