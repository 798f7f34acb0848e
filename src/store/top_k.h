/* Keeps, in each group, its quota of the items with the smallest keys. */
#ifndef DEAL_STORE_TOP_K_H
#define DEAL_STORE_TOP_K_H

#include "store/groups.h"
#include "store/sorter.h"

/* How a sample by smallest key was drawn. */
struct key_rule {
    bool weighted, grouped, replace;
    bool clustered; /* equal keys win together, and count once */
};

/* Whether key order is the order of the draws. Across groups or within clusters it is not. */
static inline bool key_rule_has_draw_order(struct key_rule rule)
{
    return rule.weighted || !(rule.grouped || rule.clustered);
}

#define TOP_K_ALL UINT64_MAX

/* Points into itself, so it must not be copied. */
struct top_k {
    struct key_rule rule;
    /* In a group, `records` counts the entrants. No key above `cutoff` can win; it lags, so it
     * saves work but never decides a result. With no grouping there is one group. */
    struct groups groups;
    struct sorter winners;
    bool single;
};

void top_k_init(struct top_k *top_k, struct key_rule rule, uint64_t quota, struct salt salt,
                uint64_t allowance);
void top_k_free(struct top_k *top_k);

/* Says that every quota is 1 for good, and that items enter once each, in order and after being
 * counted. The cutoff is then the best key so far, and nothing has to be sorted. */
void top_k_keep_single(struct top_k *top_k);

/* Returns false if the item has already lost. */
static inline bool top_k_enter(struct top_k *top_k, const struct item *item)
{
    struct group *const group = &top_k->groups.list[item->group];
    if (item->key > group->cutoff || group->quota == 0)
        return false;
    if (top_k->single && item->key == group->cutoff && group->records > 1)
        return false;
    group->cutoff = top_k->single ? item->key : group->cutoff;
    sorter_add(&top_k->winners, item);
    return true;
}

/* How many distinct keys have won, where there is one group. */
uint64_t top_k_distinct_keys(struct top_k *top_k);

#endif
