#include "run/common/winners.h"

#include "run/common/budget.h"
#include "run/common/quotas.h"

static void check_candidates(const struct run *run, const struct winners *winners)
{
    struct top_k *const top_k = winners->top_k;
    const struct key_rule rule = top_k->setup.rule;
    if (!run->job->exact && !rule.replace)
        return;
    if (top_k->extent.count == 0)
        quota_check(run, rule, top_k->setup.quota, count_of(0), SPAN_NONE);

    for (size_t i = 0; i < top_k->extent.count; i++) {
        /* Clusters are not always counted. But if there are too few, then all of them have won. */
        const uint64_t available = rule.clustered && !rule.grouped ? top_k_distinct_keys(top_k)
                                                                   : top_k->groups[i].candidates;
        quota_check(run, rule, top_k->groups[i].quota, count_of(available),
                    rule.grouped ? name_table_name(winners->groups, i) : SPAN_NONE);
    }
}

struct winner_visit {
    const struct winners *winners;
    bool wants_figures; /* The sample has the column of --stands-for. */
    struct pick_visitor visitor;
};

static double figure_for(const struct winners *winners, const struct item *winner)
{
    if (winners->stands_for)
        return winners->stands_for(winners->context, winner);
    const struct top_k_group *const group = &winners->top_k->groups[winner->group];
    return quota_stands_for(winners->top_k->setup.rule.replace, (double)group->candidates,
                            group->quota);
}

static void visit_winner(void *context, const struct item *winner)
{
    const struct winner_visit *const visit = context;
    visit->visitor.visit(visit->visitor.context, (struct record){winner->record, winner->number},
                         visit->wants_figures ? figure_for(visit->winners, winner) : 0);
}

static void visit_winners(void *context, enum pick_order order, bool last,
                          struct pick_visitor visitor)
{
    struct winner_visit *const visit = context;
    (void)last;
    visit->visitor = visitor;
    top_k_visit(visit->winners->top_k, order == IN_DRAW_ORDER ? BY_KEY : BY_NUMBER,
                (struct visitor){visit_winner, visit});
}

static void pick(struct run *run, const struct winners *winners)
{
    struct winner_visit visit = {.winners = winners, .wants_figures = run->sink.columns.stands_for};
    const bool as_drawn =
        key_rule_has_draw_order(winners->top_k->setup.rule) && !run->job->in_order;
    router_pick_held(&run->router, (struct held_picks){visit_winners, &visit},
                     as_drawn ? IN_DRAW_ORDER : IN_INPUT_ORDER);
}

static void write_shard(struct run *run, const struct winners *winners,
                        const struct partial *partial)
{
    struct sink *const sink = &run->sink;
    const struct partial_contents contents = {winners->top_k, winners->groups,
                                              sink_surrender_kept(sink)};
    sink_count_written(sink, partial_write(partial, &contents, sink->outputs.list));
}

void winners_write(struct run *run, struct winners winners, const struct partial *partial)
{
    if (partial) {
        write_shard(run, &winners, partial);
        return;
    }
    if (winners.top_k->setup.rule.budgeted) {
        budget_finish(run, winners.top_k, winners.groups, winners.any_over_half);
        winners.stands_for = budget_stands_for;
        winners.context = winners.top_k;
    } else if (!run->job->proportional) {
        check_candidates(run, &winners);
    }
    pick(run, &winners);
}
