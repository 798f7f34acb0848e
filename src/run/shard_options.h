/* The options that shards must share if they are to be merged. */
#ifndef DEAL_RUN_SHARD_OPTIONS_H
#define DEAL_RUN_SHARD_OPTIONS_H

#include "data/buffer.h"
#include "run/job.h"

/* Spells them as deal-shard(5) does. Stored shards depend on that. The caller frees the buffer. */
struct buffer shard_options(const struct job *job, struct hash_key cluster_key);

/* Whether they include one that has no value. */
bool shard_options_have(struct span options, const char *name);

#endif
