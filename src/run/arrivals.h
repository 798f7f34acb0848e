/* Draws with replacement in a top_k, in two rounds.
 *
 * A record whose first arrival is not among the K smallest can have no later one among them. So the
 * first round holds first arrivals alone, and the second enters its winners' later ones. */
#ifndef DEAL_RUN_ARRIVALS_H
#define DEAL_RUN_ARRIVALS_H

#include "data/buffer.h"
#include "sample/keys.h"
#include "store/top_k.h"

/* Enters a record in the first round, with its arrival. */
void arrivals_enter(struct top_k *top_k, struct item item, const struct arrival *arrival,
                    struct buffer *scratch);

/* Plays the second round, which draws from `key`'s FOR_REPEATS streams. */
void arrivals_repeat(struct top_k *top_k, const struct key *key);

#endif
