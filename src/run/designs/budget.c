#include "run/designs/budget.h"

#include "os/memory.h"
#include "sample/keys.h"

#include <inttypes.h>
#include <stdlib.h>

struct budget budget_new(uint64_t size, bool by_field, const struct header *header)
{
    const uint64_t taken = by_field ? 0 : header->text.size + (header->bom ? UTF8_BOM.size : 0);
    if (taken > size)
        fail("--budget: the header alone has %" PRIu64
             " bytes, which is more than the budget of %" PRIu64,
             taken, size);
    return (struct budget){size - taken, by_field, 0};
}

void budget_count_oversized(struct budget *budget, const struct batch *batch)
{
    if (!budget->by_field && batch->block->text.size <= budget->limit)
        return;
    /* The first test saves the exact one for nearly every record. */
    const double half = (double)budget->limit / 2;
    for (size_t i = 0; i < batch->count; i++) {
        const double cost = budget_cost(budget, batch, i);
        budget->oversized += cost > half && !budget_admits(budget, cost);
    }
}

void budget_report(const struct budget *budget, struct run *run)
{
    const bool one = budget->oversized == 1;
    if (budget->oversized == 0 || run->warned_of_oversized)
        return;
    warning("--budget: %" PRIu64 " %s larger than the whole budget, and so cannot be picked%s; a "
            "larger budget would give %s a chance",
            budget->oversized, one ? "record is" : "records are",
            run->job->stands_for ? " or stood for" : "", one ? "it" : "them");
    run->warned_of_oversized = true;
}

static void add_cost(void *totals, const struct item *item)
{
    struct wide *const total = (struct wide *)totals + item->group;
    *total = cost_add(*total, item->cost);
}

static void check_filled(const struct winners *winners)
{
    struct top_k *const top_k = winners->top_k;
    if (top_k->extent.count == 0)
        fail("-x asks for the budget to be filled, but there are no records");
    struct wide *const totals = memory_new(top_k->extent.count, sizeof *totals);
    top_k_visit(top_k, top_k_order_of_ranks(top_k), (struct visitor){add_cost, totals});
    for (size_t i = 0; i < top_k->extent.count; i++) {
        const bool grouped = top_k->setup.rule.grouped;
        if (top_k->groups[i].cutoff == UINT64_MAX &&
            cost_compare(totals[i], top_k->groups[i].quota) < 0)
            fail("-x asks for the budget to be filled, but the records%s%s%s come to only %" PRIu64
                 " of %" PRIu64,
                 grouped ? " of group '" : "",
                 grouped ? values_show_name(name_table_name(winners->groups, i)).text : "",
                 grouped ? "'" : "", bits_divide(totals[i], COST_UNITS, &(uint64_t){0}),
                 top_k->groups[i].quota);
    }
    free(totals);
}

/* Given the other records' keys, a winner would have won with any key below that of the first
 * record that did not fit, and with no other. One over the chance of such a key makes totals
 * unbiased: Ting, "Adaptive threshold sampling", arXiv 1708.04970. */
static double stands_for(const void *context, const struct item *winner)
{
    const struct top_k *const top_k = context;
    const uint64_t threshold = top_k->groups[winner->group].cutoff;
    if (threshold == UINT64_MAX)
        return 1;
    return top_k->setup.rule.weighted ? 1 / arrival_chance(winner->arrival.weight, threshold)
                                      : 0x1p64 / (double)MAX(threshold, 1);
}

void budget_finish(const struct run *run, struct winners *winners)
{
    /* This sets each group's cutoff to the key of its first record that did not fit. */
    top_k_drop_runners_up(winners->top_k, (struct visitor){0});
    if (run->job->exact)
        check_filled(winners);
    winners->stands_for = stands_for;
    winners->context = winners->top_k;
}
