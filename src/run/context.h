/* What every driver works with, and the rules about sizes that they share. */
#ifndef DEAL_RUN_CONTEXT_H
#define DEAL_RUN_CONTEXT_H

#include "run/hand.h"
#include "run/values.h"
#include "store/top_k.h"

struct run {
    const struct job *job;
    enum method method; /* never the default, where the driver has a choice */
    const char *seed;
    struct key key;
    struct rng picks; /* the FOR_PICKS stream */
    uint32_t workers;
    uint64_t budget; /* for the driver to hold records in; the shuffle has as much again */
    struct population population;
    struct hand hand;
    uint64_t merged_records; /* that the shards of a merge were drawn from */
};

/* K itself, or K% of `count`. */
uint64_t run_size_of(const struct run *run, struct count count);

/* K itself, or K% of the population, which is counted first if need be. */
uint64_t run_size(struct run *run);

/* Ends the run if -x or -r asks for `size` records and `count` will not do. `what` names them in
 * the plural. */
void run_check_enough(const struct run *run, uint64_t size, struct count count, const char *what);

/* The same for each group of a top_k that has ended. */
void run_check_contest(const struct run *run, struct top_k *top_k);

/* Counts the records of each group or cluster into `groups`, and rewinds. */
void run_count_groups(struct run *run, struct values *values, struct groups *groups);

#endif
