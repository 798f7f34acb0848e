/* Sizes of populations. These run from 0 to 2^64, one value too many for a word. */
#ifndef DEAL_BASE_COUNT_H
#define DEAL_BASE_COUNT_H

#include "base/platform.h"

struct count {
    bool any;
    uint64_t last; /* if `any`, the highest position, counting from 0 */
};

static inline struct count count_of(uint64_t size)
{
    return (struct count){size > 0, size - 1};
}

static inline bool count_has(struct count count, uint64_t position)
{
    return count.any && position <= count.last;
}

/* The lesser of a count and a word. */
static inline uint64_t count_at_most(struct count count, uint64_t limit)
{
    return !count.any ? 0 : count.last < limit ? count.last + 1 : limit;
}

static inline double count_real(struct count count)
{
    return count.any ? (double)count.last + 1 : 0;
}

struct count_text {
    char text[24];
};

struct count_text count_text(struct count count);

/* An exact fraction. The denominator is even and below 2^63. */
struct share {
    uint64_t numerator, denominator;
};

/* That share of a count, rounded half up. Returns false if it overflows a word. */
bool count_share(struct count count, struct share share, uint64_t *size);

#endif
