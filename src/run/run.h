/* A run: carrying out a job, and the state that its parts share. */
#ifndef DEAL_RUN_RUN_H
#define DEAL_RUN_RUN_H

#include "digest/catalogue.h"
#include "run/router.h"

/* All that one run of a job has. */
struct run {
    const struct job *job;
    struct plan plan;
    struct resources resources;

    const char *seed_text; /* From -s, or made afresh. */
    /* For hashing the names of groups and clusters. It comes from the text itself, in every window
     * and shard, since workers hash names before it is known which window they fall in. */
    struct salt salt;
    struct seed seed;    /* Of this sample. Each window and each shard has one of its own. */
    struct rng pick_rng; /* The FOR_PICKS stream of that seed. */

    struct population population;
    struct router router;
    struct sink sink;

    /* One of each such warning is enough, however many windows there are. */
    bool warned_of_later_groups, warned_of_oversized, warned_of_unfilled, warned_of_balance;
    uint64_t merged_records;   /* How many records the shards of a merge were drawn from. */
    uint64_t digested_records; /* How many entries the digests have counted. */
    struct catalogue baseline;
};

/* Returns only if the whole sample has been written. */
void run_job(const struct job *job);

#endif
