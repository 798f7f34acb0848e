/* --budget: a limit on what a group's winners cost together, in place of a limit on their number.
 *
 * store/top_k.c keeps the longest prefix of the keys that fits. This file says what the limit and
 * the costs are, and what a winner stands for. */
#ifndef DEAL_RUN_DESIGNS_BUDGET_H
#define DEAL_RUN_DESIGNS_BUDGET_H

#include "run/designs/winners.h"

struct budget {
    uint64_t limit;     /* For each group's records. */
    bool by_field;      /* A record's cost is the value of a field, and not its size in bytes. */
    uint64_t oversized; /* How many records alone have cost more than the limit. */
};

/* Returns a budget of `size`. If that is in bytes, the header takes its part, and a size smaller
 * than the header ends the run. */
struct budget budget_new(uint64_t size, bool by_field, const struct header *header);

static inline double budget_cost(const struct budget *budget, const struct batch *batch, size_t i)
{
    return budget->by_field ? batch_costs(batch)[i] : (double)batch_record(batch, i).text.size;
}

static inline bool budget_admits(const struct budget *budget, double cost)
{
    return cost < 0x1p64 && cost_compare(cost_add((struct wide){0, 0}, cost), budget->limit) <= 0;
}

/* Counts the batch's records that the budget does not admit. */
void budget_count_oversized(struct budget *budget, const struct batch *batch);

/* Warns of those records, once in a run. */
void budget_report(const struct budget *budget, struct run *run);

/* Leaves only the winners in their top-k, and says what each stands for. With -x, ends the run if a
 * group has fitted whole with room to spare. */
void budget_finish(const struct run *run, struct winners *winners);

#endif
