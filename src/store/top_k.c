#include "store/top_k.h"

static bool within_quota(void *context, const struct ranking *ranking)
{
    struct top_k *const top_k = context;
    struct group *const group = &top_k->groups.list[ranking->group];
    const uint64_t ahead = top_k->rule.clustered ? ranking->tier : ranking->rank;
    if (ahead + 1 == group->quota)
        group->cutoff = MIN(group->cutoff, ranking->key);
    return ahead < group->quota;
}

void top_k_init(struct top_k *top_k, struct key_rule rule, uint64_t quota, struct salt salt,
                uint64_t allowance)
{
    top_k->rule = rule;
    top_k->single = false;
    groups_init(&top_k->groups, salt);
    top_k->groups.fresh = (struct group){.quota = quota, .cutoff = UINT64_MAX};
    if (!rule.grouped)
        groups_find(&top_k->groups, SPAN(""));
    sorter_init(&top_k->winners, allowance, rule.grouped ? BY_GROUP : BY_KEY,
                (struct filter){quota == TOP_K_ALL ? NULL : within_quota, top_k, false});
}

static bool is_best(void *context, const struct ranking *ranking)
{
    return ranking->key == ((const struct top_k *)context)->groups.list[ranking->group].cutoff;
}

void top_k_keep_single(struct top_k *top_k)
{
    top_k->single = true;
    top_k->winners.spilled.filter = (struct filter){is_best, top_k, true};
}

void top_k_free(struct top_k *top_k)
{
    sorter_free(&top_k->winners);
    groups_free(&top_k->groups);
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
    sorter_visit(&top_k->winners, BY_KEY, (struct visitor){count_key, &count});
    return count.distinct;
}
