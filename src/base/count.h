/* The size of a population. Sizes run from 0 to 2^64, which is one value too many for a uint64_t,
 * so a count is stored as its last position. */
#ifndef DEAL_BASE_COUNT_H
#define DEAL_BASE_COUNT_H

#include "base/platform.h"

struct count {
    bool any;      /* False if the count is 0. */
    uint64_t last; /* The count minus 1. It means nothing unless `any` is true. */
};

static inline struct count count_of(uint64_t size)
{
    return (struct count){size > 0, size - 1};
}

/* Returns true if `position`, counting from 0, is less than the count. */
static inline bool count_has(struct count count, uint64_t position)
{
    return count.any && position <= count.last;
}

/* Returns the count or `limit`, whichever is smaller. */
static inline uint64_t count_at_most(struct count count, uint64_t limit)
{
    return !count.any ? 0 : count.last < limit ? count.last + 1 : limit;
}

static inline double count_real(struct count count)
{
    return count.any ? (double)count.last + 1 : 0;
}

/* A count in decimal, as a C string. It is returned by value, so there is nothing to free. */
struct count_text {
    char text[24];
};

struct count_text count_text(struct count count);

/* An exact fraction. The denominator is even and below 2^63. */
struct share {
    uint64_t numerator, denominator;
};

/* Sets `*size` to `count` times `share`, rounded half up. Returns false if the result does not fit
 * in 64 bits. */
bool count_share(struct count count, struct share share, uint64_t *size);

#endif
