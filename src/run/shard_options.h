/* The options that shards must share if they are to be merged. */
#ifndef DEAL_RUN_SHARD_OPTIONS_H
#define DEAL_RUN_SHARD_OPTIONS_H

#include "data/buffer.h"
#include "run/job.h"

/* Spells a job's options for the seal of its shard. The caller frees the buffer. */
struct buffer shard_options_of_job(const struct job *job, struct salt salt);

#endif
