/* Reads the value of --split. */
#ifndef DEAL_CLI_SPLIT_H
#define DEAL_CLI_SPLIT_H

#include "run/job.h"

/* Parses the value of --split, and ends the run with a usage error if it is wrong. The result
 * points into `text`, and into static storage that the next call overwrites. */
struct split parse_split(const char *text);

#endif
