/* The options that shards must share if they are to be merged. */
#ifndef DEAL_RUN_TERMS_H
#define DEAL_RUN_TERMS_H

#include "data/buffer.h"
#include "run/job.h"

/* Spells them as deal-shard(5) does. Stored shards depend on that. The caller frees the buffer. */
struct buffer terms_of(const struct job *job, struct hash_key cluster_key);

#endif
