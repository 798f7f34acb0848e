/* Turns the parsed arguments into a job. Anything wrong with them is reported as a usage error,
 * before any input is read. */
#ifndef DEAL_CLI_TRANSLATE_H
#define DEAL_CLI_TRANSLATE_H

#include "cli/arguments.h"
#include "run/job.h"

/* Returns the job, which points to the strings of `arguments`. Release it with translate_free(). */
struct job translate(const struct arguments *arguments);

/* Frees the job's compiled patterns and its `cost_field`. */
void translate_free(const struct job *job);

#endif
