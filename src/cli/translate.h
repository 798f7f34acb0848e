/* Turns arguments into a job. Whatever is wrong with them is a usage error, before any input is
 * read. */
#ifndef DEAL_CLI_TRANSLATE_H
#define DEAL_CLI_TRANSLATE_H

#include "cli/arguments.h"
#include "run/job.h"

struct job translate(const struct arguments *arguments);

/* Frees what the job has compiled. */
void translate_free(const struct job *job);

#endif
