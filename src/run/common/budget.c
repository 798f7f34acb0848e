#include "run/common/budget.h"

#include "os/memory.h"
#include "sample/keys.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

struct budget budget_new(uint64_t size, bool by_field, const struct header *header)
{
    const uint64_t taken = by_field ? 0 : header->text.size + (header->bom ? UTF8_BOM.size : 0);
    if (taken > size)
        fail("--budget: the header alone has %" PRIu64
             " bytes, which is more than the budget of %" PRIu64,
             taken, size);
    return (struct budget){.limit = size - taken, .by_field = by_field};
}

void budget_count_oversized(struct budget *budget, const struct batch *batch)
{
    if (!budget->by_field && batch->block->text.size <= budget->limit / 2)
        return;
    /* The first test saves the exact one for nearly every record. */
    const double half = (double)budget->limit / 2;
    for (size_t i = 0; i < batch->count; i++) {
        const double cost = budget_cost(budget, batch, i);
        budget->any_over_half |= cost > half;
        budget->oversized += cost > half && !budget_admits(budget, cost);
    }
}

void budget_note_highest(const struct budget *budget, const struct batch *batch,
                         struct highest_costs *highest)
{
    for (size_t i = 0; i < batch->count; i++)
        highest_costs_add(highest, budget_cost(budget, batch, i));
}

void budget_report(const struct budget *budget, struct run *run, bool stands_for)
{
    const bool one = budget->oversized == 1;
    if (budget->oversized == 0 || run->warned_of_oversized)
        return;
    warning("--budget: %s%" PRIu64 " %s larger than the whole budget, and so cannot be picked%s; a "
            "larger budget would give %s a chance",
            budget->perhaps_more ? "at least " : "", budget->oversized,
            one ? "record is" : "records are", stands_for ? " or stood for" : "",
            one ? "it" : "them");
    run->warned_of_oversized = true;
}

static void add_cost(void *totals, const struct item *item)
{
    struct wide *const total = (struct wide *)totals + item->group;
    *total = cost_add(*total, item->cost);
}

static void check_filled(struct run *run, struct top_k *top_k, const struct name_table *groups)
{
    const bool exact = run->job->exact;
    if (exact && top_k->extent.count == 0)
        fail("-x asks for the budget to be filled, but there are no records");
    struct wide *const totals = memory_new(top_k->extent.count, sizeof *totals);
    top_k_visit(top_k, top_k_order_of_ranks(top_k), (struct visitor){add_cost, totals});
    for (size_t i = 0; i < top_k->extent.count; i++) {
        const uint64_t limit = top_k->groups[i].quota;
        const bool has_all = top_k->groups[i].cutoff == UINT64_MAX;
        if (has_all ? !exact || cost_compare(totals[i], limit) >= 0
                    : run->warned_of_unfilled || cost_compare(totals[i], limit / 2) >= 0)
            continue;
        char group[sizeof(struct excerpt) + 16] = "";
        if (top_k->setup.rule.grouped)
            snprintf(group, sizeof group, " of group '%s'",
                     values_show_name(name_table_name(groups, i)).text);
        const uint64_t total = bits_divide(totals[i], COST_UNITS, &(uint64_t){0});
        if (has_all)
            fail("-x asks for the budget to be filled, but the records%s come to only %" PRIu64
                 " of %" PRIu64,
                 group, total, limit);
        warning("--budget: the picks%s come to only %" PRIu64 " of %" PRIu64
                ", because the next record was too large to fit; try a larger budget or another "
                "seed",
                group, total, limit);
        run->warned_of_unfilled = true;
    }
    free(totals);
}

/* Given the other records' keys, a winner would have won with any key below that of the first
 * record that did not fit, and with no other. One over the chance of such a key makes totals
 * unbiased: Ting, "Adaptive threshold sampling", arXiv 1708.04970. */
double budget_stands_for(const void *context, const struct item *winner)
{
    const struct top_k *const top_k = context;
    const uint64_t threshold = top_k->groups[winner->group].cutoff;
    if (threshold == UINT64_MAX)
        return 1;
    return top_k->setup.rule.weighted ? 1 / arrival_chance(winner->arrival.weight, threshold)
                                      : 0x1p64 / (double)MAX(threshold, 1);
}

void budget_finish(struct run *run, struct top_k *top_k, const struct name_table *groups,
                   bool any_over_half)
{
    /* This sets each group's cutoff to the key of its first record that did not fit. */
    top_k_drop_runners_up(top_k, (struct visitor){0});
    if (run->job->exact || any_over_half)
        check_filled(run, top_k, groups);
}
