/* Reads the value of --split. */
#ifndef DEAL_CLI_SPLIT_H
#define DEAL_CLI_SPLIT_H

#include "run/job.h"

/* The result lies in static storage and in `text`. Whatever is wrong is a usage error. */
struct split parse_split(const char *text);

#endif
