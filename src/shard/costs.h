/* The highest costs among the records that a shard with a budget was drawn from. A merge at a
 * smaller budget needs them to tell that some record, which no shard picked, could never fit. */
#ifndef DEAL_SHARD_COSTS_H
#define DEAL_SHARD_COSTS_H

#include "base/platform.h"

enum { HIGHEST_COSTS = 32 };

/* In descending order. A zeroed struct has seen no costs. */
struct highest_costs {
    double list[HIGHEST_COSTS];
};

static inline void highest_costs_add(struct highest_costs *costs, double cost)
{
    size_t at = HIGHEST_COSTS - 1;
    if (cost <= costs->list[at])
        return;
    for (; at > 0 && costs->list[at - 1] < cost; at--)
        costs->list[at] = costs->list[at - 1];
    costs->list[at] = MIN(cost, 0x1.fffffffffffffp63); /* A shard's costs are below 2^64. */
}

#endif
