#include "run/common/arrivals.h"

#include "os/memory.h"

#include <stdlib.h>

void arrivals_init(struct arrivals *arrivals, struct top_k *top_k, const struct budget *budget,
                   bool weighs_winners)
{
    *arrivals =
        (struct arrivals){.top_k = top_k, .budget = budget, .weighs_winners = weighs_winners};
}

void arrivals_free(struct arrivals *arrivals)
{
    free(arrivals->weights);
}

static void add_to_totals(struct arrivals *arrivals, const struct batch *batch,
                          const uint32_t *groups)
{
    arrivals->weights =
        array_extend(arrivals->weights, &arrivals->extent, arrivals->top_k->extent.count, NULL,
                     sizeof *arrivals->weights);
    for (size_t i = 0; i < batch->count; i++)
        arrivals->weights[groups[i]].total += batch_weights(batch)[i];
}

void arrivals_enter(struct arrivals *arrivals, struct rng *rng, const struct batch *batch,
                    const uint32_t *groups)
{
    struct top_k *const top_k = arrivals->top_k;
    struct top_k_group *const states = top_k->groups;
    const double *const weights = top_k->setup.rule.weighted ? batch_weights(batch) : NULL;
    if (arrivals->weighs_winners)
        add_to_totals(arrivals, batch, groups);

    const bool one_cutoff = weights && !top_k->setup.rule.grouped;
    for (size_t i = 0, count = batch->count; i < count; i++) {
        if (one_cutoff) {
            const size_t skipped = arrival_skip(rng, weights + i, count - 1 - i, states->cutoff);
            states->candidates += skipped;
            i += skipped;
        }
        const double weight = weights ? weights[i] : 1;
        if (weight <= 0)
            continue;
        states[groups[i]].candidates++;
        struct arrival first;
        if (!arrival_start(&first, rng, weight, states[groups[i]].cutoff))
            continue;
        const double cost = arrivals->budget ? budget_cost(arrivals->budget, batch, i) : 0;
        if (arrivals->budget && !budget_admits(arrivals->budget, cost))
            continue;
        const struct record record = batch_record(batch, i);
        top_k_enter(top_k, &(struct item){groups[i],
                                          first.key,
                                          record.number,
                                          record.text,
                                          {first.weight, first.elapsed, batch->position + i},
                                          cost});
    }
}

/* The second round */

static void add_weight(void *totals, const struct item *winner)
{
    double *const total = (double *)totals + winner->group;
    *total = MIN(*total + winner->arrival.weight, DBL_MAX);
}

/* Each group starts with a cutoff by which its quota of arrivals has all but surely come. Without
 * one, the first winners to be visited would each enter K times. */
static void set_cutoffs(struct top_k *top_k, struct sorter *first_round, struct row_order order)
{
    double *const totals = memory_new(top_k->extent.count, sizeof *totals);
    sorter_visit(first_round, order, (struct visitor){add_weight, totals});
    for (size_t i = 0; i < top_k->extent.count; i++)
        top_k_lower_cutoff(top_k, i,
                           totals[i] > 0 ? arrival_deadline(totals[i], top_k->groups[i].quota) : 0);
    free(totals);
}

struct second_round {
    struct top_k *top_k;
    const struct seed *seed;
};

static void enter_every_arrival(void *context, const struct item *winner)
{
    const struct second_round *const round = context;
    struct item item = *winner;
    struct arrival arrival = {item.arrival.weight, item.arrival.elapsed, item.key};
    struct rng own;
    rng_init(&own, round->seed, FOR_REPEATS, item.arrival.position);
    for (uint64_t left = round->top_k->groups[item.group].quota;
         left > 0 && top_k_enter(round->top_k, &item); left--) {
        arrival_again(&arrival, &own);
        item.key = arrival.key;
    }
}

static void play_second_round(struct arrivals *arrivals, const struct seed *seed)
{
    struct top_k *const top_k = arrivals->top_k;
    const struct row_order order = top_k_order_of_ranks(top_k);
    struct sorter first_round;
    top_k_take_winners(top_k, &first_round, arrivals->weighs_winners);
    set_cutoffs(top_k, &first_round, order);
    sorter_visit(&first_round, order,
                 (struct visitor){enter_every_arrival, &(struct second_round){top_k, seed}});
    sorter_free(&first_round);
}

/* --stands-for */

static void note_loser(void *context, const struct item *loser)
{
    struct group_weight *const weight = &((struct arrivals *)context)->weights[loser->group];
    weight->has_loser = true;
    weight->losing_key = loser->key;
}

void arrivals_finish(struct arrivals *arrivals, const struct seed *seed)
{
    if (arrivals->top_k->setup.rule.replace)
        play_second_round(arrivals, seed);
    else if (arrivals->top_k->setup.with_runners_up && !arrivals->budget)
        top_k_drop_runners_up(arrivals->top_k, (struct visitor){note_loser, arrivals});
}

/* With replacement, it is one over the number of times that the record is expected. Without, it is
 * one over the record's chance of arriving before the first loser did. See deal-methods(7). */
double arrivals_stands_for(const void *context, const struct item *winner)
{
    const struct arrivals *const arrivals = context;
    const struct group_weight *const group = &arrivals->weights[winner->group];
    const double weight = winner->arrival.weight;
    if (!arrivals->top_k->setup.rule.replace)
        return group->has_loser ? 1 / arrival_chance(weight, group->losing_key) : 1;
    if (group->total > DBL_MAX)
        fail("--stands-for: the weights add up to more than a double can hold; scale them down");
    return group->total / weight / (double)arrivals->top_k->groups[winner->group].quota;
}
