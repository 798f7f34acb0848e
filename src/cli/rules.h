/* Checks which options may be used together. A combination that has no single natural meaning is a
 * usage error, whose message names both options. */
#ifndef DEAL_CLI_RULES_H
#define DEAL_CLI_RULES_H

#include "cli/arguments.h"
#include "run/job.h"

/* Checks the rules that depend only on which options are given, before their values are parsed. */
void rules_check_options(const struct arguments *arguments);

/* Checks the rules that depend on the options' values, once those are in `job`. */
void rules_check_job(const struct arguments *arguments, const struct job *job);

#endif
