#include "store/top_k.h"

#include <stdlib.h>

/* The usual filter, which keeps the items that fit in their group's quota. It also lowers the
 * group's cutoff to the key of the last item that fits. */
static bool within_quota(void *context, const struct ranking *ranking)
{
    struct top_k *const top_k = context;
    struct top_k_group *const group = &top_k->groups[ranking->group];
    const uint64_t ahead = top_k->setup.rule.clustered ? ranking->tier : ranking->rank;
    const uint64_t room =
        group->quota + (top_k->setup.with_runners_up && group->quota < UINT64_MAX);
    if (ahead + 1 == room)
        group->cutoff = MIN(group->cutoff, ranking->key);
    return ahead < room;
}

/* The filter for a budget, which keeps the longest prefix that fits. The first item that does not
 * fit sets the group's cutoff. */
static bool within_budget(void *context, const struct ranking *ranking)
{
    struct top_k *const top_k = context;
    struct top_k_group *const group = &top_k->groups[ranking->group];
    if (cost_compare(ranking->cost_through, group->quota) <= 0)
        return true;
    group->cutoff = MIN(group->cutoff, ranking->key);
    return top_k->setup.with_runners_up && cost_compare(ranking->cost_before, group->quota) <= 0;
}

/* The filter for `one_each`, where a group's cutoff is its best key so far. */
static bool is_best(void *context, const struct ranking *ranking)
{
    return ranking->key == ((const struct top_k *)context)->groups[ranking->group].cutoff;
}

/* Unranked items come in no order, so with many groups each cutoff is a cache miss. */
static void prefetch_cutoff(void *context, uint64_t group)
{
    PREFETCH(&((const struct top_k *)context)->groups[group].cutoff);
}

static void start_sorter(struct top_k *top_k)
{
    const struct top_k_setup *const setup = &top_k->setup;
    struct filter filter = {.keeps = setup->rule.budgeted ? within_budget : within_quota,
                            .context = top_k};
    if (setup->unlimited)
        filter = (struct filter){0};
    else if (setup->one_each)
        filter = (struct filter){is_best, top_k, .unranked = true, .expect = prefetch_cutoff};
    sorter_init(&top_k->winners, setup->allowance,
                (struct sorting){top_k_order_of_ranks(top_k), filter, setup->with_arrivals,
                                 setup->rule.budgeted});
}

void top_k_init(struct top_k *top_k, const struct top_k_setup *setup)
{
    *top_k = (struct top_k){.setup = *setup};
    start_sorter(top_k);
}

void top_k_free(struct top_k *top_k)
{
    sorter_free(&top_k->winners);
    free(top_k->groups);
}

void top_k_extend(struct top_k *top_k, size_t count)
{
    const struct top_k_group fresh = {.quota = top_k->setup.quota, .cutoff = UINT64_MAX};
    top_k->groups = array_extend(top_k->groups, &top_k->extent, count, &fresh, sizeof fresh);
}

void top_k_set_quota(struct top_k *top_k, size_t group, uint64_t quota)
{
    top_k->groups[group].quota = quota;
    sorter_unsettle(&top_k->winners);
}

void top_k_visit(struct top_k *top_k, struct row_order order, struct visitor visitor)
{
    sorter_visit(&top_k->winners, order, visitor);
}

struct runner_up_search {
    const struct top_k *top_k;
    struct visitor visitor;
    uint64_t group, rank; /* Of the next item, if it is in the same group as the last. */
};

static void visit_if_runner_up(void *context, const struct item *item)
{
    struct runner_up_search *const search = context;
    search->rank = item->group == search->group ? search->rank : 0;
    search->group = item->group;
    if (search->visitor.visit && search->rank++ == search->top_k->groups[item->group].quota)
        search->visitor.visit(search->visitor.context, item);
}

void top_k_drop_runners_up(struct top_k *top_k, struct visitor visitor)
{
    struct runner_up_search search = {.top_k = top_k, .visitor = visitor};
    top_k_visit(top_k, top_k_order_of_ranks(top_k), (struct visitor){visit_if_runner_up, &search});
    top_k->setup.with_runners_up = false;
    sorter_unsettle(&top_k->winners);
}

void top_k_take_winners(struct top_k *top_k, struct sorter *into, bool with_arrivals)
{
    top_k->setup.with_arrivals = with_arrivals;
    *into = top_k->winners;
    start_sorter(top_k);
}

struct key_count {
    uint64_t distinct, last;
};

static void count_key(void *context, const struct item *item)
{
    struct key_count *const count = context;
    count->distinct += count->distinct == 0 || item->key != count->last;
    count->last = item->key;
}

uint64_t top_k_distinct_keys(struct top_k *top_k)
{
    struct key_count count = {0, 0};
    top_k_visit(top_k, BY_KEY, (struct visitor){count_key, &count});
    return count.distinct;
}
