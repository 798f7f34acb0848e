/* Keeps, in each group, the items with the smallest keys, up to the group's quota.
 *
 * An item is a record with its group and key. Items gather in a sorter, whose filter drops the
 * losers from time to time. So an item that has been copied in may still lose. */
#ifndef DEAL_STORE_TOP_K_H
#define DEAL_STORE_TOP_K_H

#include "data/array.h"
#include "store/sorter.h"

/* How a sample by smallest key was drawn: whether with -w, -g, -r, -c and --budget. */
struct key_rule {
    bool weighted, grouped, replace;
    bool clustered; /* Equal keys win together, and count once towards the quota. */
    bool budgeted;  /* A quota limits the sum of the winners' costs, and not their number. */
};

/* Whether the order of the keys is the order of the draws, and so the order to write them in. */
static inline bool key_rule_has_draw_order(struct key_rule rule)
{
    return rule.weighted || !(rule.grouped || rule.clustered);
}

struct top_k_setup {
    struct key_rule rule;
    uint64_t quota; /* Every group's quota, unless top_k_set_quota() changes it. */
    uint64_t allowance;
    bool unlimited;     /* Every item wins, so the sorter needs no filter. */
    bool with_arrivals; /* Each item's arrival is held with it. */
    /* Each group also holds its best loser, until top_k_drop_runners_up(). A budget needs that,
     * since the first item that does not fit is what keeps later ones out. */
    bool with_runners_up;
    /* Every quota stays 1, and items enter in the order of their numbers, each after being counted
     * as a candidate. The cutoff is then the best key so far, and nothing has to be sorted. */
    bool one_each;
};

struct top_k_group {
    uint64_t quota;
    /* No key above this can win. The cutoff may lag behind the items that have entered, so it only
     * saves work, and the sorter's filter decides the winners. */
    uint64_t cutoff;
    /* How many records, or clusters, the group had to offer. The caller counts them, since most are
     * never entered. */
    uint64_t candidates;
};

/* It points into itself, so it must not be copied. */
struct top_k {
    struct top_k_setup setup;
    struct top_k_group *groups; /* By the caller's index for each group. */
    struct extent extent;
    struct sorter winners;
};

/* Starts with no groups. */
void top_k_init(struct top_k *top_k, const struct top_k_setup *setup);
void top_k_free(struct top_k *top_k);

/* Adds groups until there are `count`. */
void top_k_extend(struct top_k *top_k, size_t count);

/* Once items have entered a group, its quota may only come down. */
void top_k_set_quota(struct top_k *top_k, size_t group, uint64_t quota);

/* Promises that no key above `cutoff` can win in the group. */
static inline void top_k_lower_cutoff(struct top_k *top_k, size_t group, uint64_t cutoff)
{
    top_k->groups[group].cutoff = MIN(top_k->groups[group].cutoff, cutoff);
}

/* The order in which the items are held, and so the quickest to visit them in. */
static inline struct row_order top_k_order_of_ranks(const struct top_k *top_k)
{
    return top_k->setup.rule.grouped ? BY_GROUP : BY_KEY;
}

/* Copies the item, unless it has already lost. Returns whether it was copied. */
static inline bool top_k_enter(struct top_k *top_k, const struct item *item)
{
    struct top_k_group *const group = &top_k->groups[item->group];
    if (item->key > group->cutoff || (group->quota == 0 && !top_k->setup.rule.budgeted))
        return false;
    if (top_k->setup.one_each) {
        /* In a tie the earlier item wins. The first candidate has none to tie with. */
        if (item->key == group->cutoff && group->candidates > 1)
            return false;
        group->cutoff = item->key;
    }
    sorter_add(&top_k->winners, item);
    return true;
}

/* Visits the winners in that order. It may be called any number of times. */
void top_k_visit(struct top_k *top_k, struct row_order order, struct visitor visitor);

/* Visits the best loser of each group that has one, and leaves only the winners. With a budget, the
 * visitor must be zeroed, and each group's cutoff is then the key of that loser, or UINT64_MAX if
 * there is none. */
void top_k_drop_runners_up(struct top_k *top_k, struct visitor visitor);

/* Moves the winners to `into`, which the caller must free, and starts an empty sorter.
 * `with_arrivals` says whether the new sorter holds arrivals. The groups keep their quotas and
 * cutoffs. The filter of `into` still uses those, so the top-k must outlive it. */
void top_k_take_winners(struct top_k *top_k, struct sorter *into, bool with_arrivals);

/* How many distinct keys have won, where there is only one group. */
uint64_t top_k_distinct_keys(struct top_k *top_k);

#endif
