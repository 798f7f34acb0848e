/* --budget: a limit on what a group's winners cost together, in place of a limit on their number.
 *
 * store/top_k.c keeps the longest prefix of the keys that fits. This file says what the limit and
 * the costs are, and what a winner stands for. */
#ifndef DEAL_RUN_COMMON_BUDGET_H
#define DEAL_RUN_COMMON_BUDGET_H

#include "run/run.h"
#include "shard/costs.h"
#include "store/name_table.h"

struct budget {
    uint64_t limit;     /* For each group's records. */
    bool by_field;      /* A record's cost is the value of a field, and not its size in bytes. */
    uint64_t oversized; /* How many records alone have cost more than the limit. */
    bool perhaps_more;  /* `oversized` is a lower bound, as it may be in a merge. */
    bool any_over_half; /* Some record has cost more than half the limit. */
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

/* Counts the batch's records that the budget does not admit, and updates `any_over_half`. */
void budget_count_oversized(struct budget *budget, const struct batch *batch);

/* Warns of those records, once in a run. `stands_for` says whether the sample has that column. */
void budget_report(const struct budget *budget, struct run *run, bool stands_for);

/* Adds the costs of the batch's records to `highest`, for a shard. */
void budget_note_highest(const struct budget *budget, const struct batch *batch,
                         struct highest_costs *highest);

/* Leaves only the winners in their top-k. Warns if a group has filled less than half its budget
 * although it had more records. With -x, ends the run if a group has fitted whole with room to
 * spare. `groups` has the groups' names.
 * `any_over_half` says whether a record has cost more than half the limit, since only such a record
 * can leave a budget half empty. */
void budget_finish(struct run *run, struct top_k *top_k, const struct name_table *groups,
                   bool any_over_half);

/* Returns how many records a winner stands for. `context` is the top-k, which is untyped so
 * that the function can serve in a `struct winners`. */
double budget_stands_for(const void *context, const struct item *winner);

#endif
