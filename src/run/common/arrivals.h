/* Keys for weighted draws, and for draws with replacement. sample/keys.h has the mathematics: a
 * record's key is the time at which it arrives, and a heavier record tends to arrive sooner.
 *
 * With replacement, a record arrives again and again, and each arrival is a key. That is done in
 * two rounds. A record whose first arrival is not among the K earliest can have no later one among
 * them. So the first round holds only first arrivals, and the second enters all those of its
 * winners. */
#ifndef DEAL_RUN_COMMON_ARRIVALS_H
#define DEAL_RUN_COMMON_ARRIVALS_H

#include "run/common/budget.h"
#include "sample/keys.h"
#include "store/top_k.h"

struct arrivals {
    struct top_k *top_k;
    const struct budget *budget; /* NULL if there is none. */

    /* What --stands-for needs to know of each group. It is gathered only if `weighs_winners`. */
    bool weighs_winners;
    struct group_weight {
        double total;
        bool has_loser;
        uint64_t losing_key; /* The smallest key that did not win. */
    } * weights;
    struct extent extent;
};

/* For `weighs_winners`, the top-k must hold arrivals and, without replacement, its runners-up. */
void arrivals_init(struct arrivals *arrivals, struct top_k *top_k, const struct budget *budget,
                   bool weighs_winners);
void arrivals_free(struct arrivals *arrivals);

/* Enters the first arrivals of a batch's records, which are in those groups. Each record with a
 * weight above 0 takes one long from `rng`. Without -w, every weight is 1. */
void arrivals_enter(struct arrivals *arrivals, struct rng *rng, const struct batch *batch,
                    const uint32_t *groups);

/* Leaves only the final winners in the top-k. With replacement, it plays the second round, which
 * draws from the seed's FOR_REPEATS streams. */
void arrivals_finish(struct arrivals *arrivals, const struct seed *seed);

/* How many records a winner stands for. `context` is the `struct arrivals`. */
double arrivals_stands_for(const void *context, const struct item *winner);

#endif
