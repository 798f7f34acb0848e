/* Draws with replacement by smallest key, in two rounds.
 *
 * A record whose first arrival is not among the K smallest can have no later one among them. So the
 * first round holds first arrivals alone, and the second enters its winners' later ones. */
#ifndef DEAL_RUN_DESIGNS_ARRIVALS_H
#define DEAL_RUN_DESIGNS_ARRIVALS_H

#include "sample/keys.h"
#include "store/top_k.h"

/* What goes before a record in the first round. */
struct first_arrival {
    uint64_t position; /* among the eligible records; it names the stream of its later arrivals */
    struct arrival arrival;
};

/* Plays the second round, which draws from `key`'s FOR_REPEATS streams, and takes that prefix off.
 */
void arrivals_repeat(struct top_k *top_k, const struct seed *key);

#endif
