/* Describes a run as its shard's seal will. */
#ifndef DEAL_RUN_SHARD_JOB_H
#define DEAL_RUN_SHARD_JOB_H

#include "run/designs/designs.h"
#include "shard/partial.h"

/* The run must have read all its input. The options are spelt in `options`, which the caller frees
 * once the shard is written. */
struct partial shard_of_job(const struct run *run, struct buffer *options);

#endif
