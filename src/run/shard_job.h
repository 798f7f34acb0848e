/* Describes a run as its shard's seal will. */
#ifndef DEAL_RUN_SHARD_JOB_H
#define DEAL_RUN_SHARD_JOB_H

#include "run/run.h"
#include "shard/partial.h"

/* The run must have read all its input. The job's options are spelt in `text`, and `options` points
 * into that. The caller frees `text` once the shard is written. */
struct partial shard_of_job(const struct run *run, struct buffer *text,
                            struct shard_options *options);

#endif
