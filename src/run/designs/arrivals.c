#include "run/designs/arrivals.h"

#include "os/memory.h"

#include <stdlib.h>

static struct first_arrival prefix_of(const struct item *held)
{
    struct first_arrival first;
    memcpy(&first, held->record.data, sizeof first);
    return first;
}

static void add_weight(void *context, const struct item *held)
{
    double *const total = (double *)context + held->group;
    *total = MIN(*total + prefix_of(held).arrival.weight, DBL_MAX);
}

/* Without a cutoff from the start, each winner would enter K times. */
static void set_cutoffs(struct groups *groups, struct sorter *winners)
{
    double *const totals = memory_new(groups->count, sizeof *totals);
    sorter_visit(winners, winners->spilled.order, (struct visitor){add_weight, totals});
    for (size_t i = 0; i < groups->count; i++) {
        struct group *const group = &groups->list[i];
        const uint64_t deadline = totals[i] > 0 ? arrival_deadline(totals[i], group->quota) : 0;
        group->cutoff = MIN(group->cutoff, deadline);
    }
    free(totals);
}

struct second_round {
    struct top_k *top_k;
    const struct seed *key;
};

static void enter_every_arrival(void *context, const struct item *held)
{
    const struct second_round *const second = context;
    struct first_arrival first = prefix_of(held);
    struct item item = *held;
    item.record = span_from(item.record, sizeof first);
    struct rng own;
    rng_init(&own, second->key, FOR_REPEATS, first.position);
    for (uint64_t left = second->top_k->groups.list[item.group].quota;
         left > 0 && top_k_enter(second->top_k, &item); left--) {
        arrival_again(&first.arrival, &own);
        item.key = first.arrival.key;
    }
}

void arrivals_repeat(struct top_k *top_k, const struct seed *key)
{
    struct sorter first = top_k->winners;
    sorter_init(&top_k->winners, first.allowance, first.spilled.order, first.spilled.filter);
    set_cutoffs(&top_k->groups, &first);
    sorter_visit(&first, first.spilled.order,
                 (struct visitor){enter_every_arrival, &(struct second_round){top_k, key}});
    sorter_free(&first);
}
