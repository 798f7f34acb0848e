/* The report that --verbose prints. */
#ifndef DEAL_RUN_REPORT_H
#define DEAL_RUN_REPORT_H

#include "run/run.h"

/* Prints what is needed to repeat the run. This comes first, because the run may never end. */
void report_start(const struct run *run, const char *method);

/* Prints the counts, and what was detected about the input. `seek_obstacle` is the reason why
 * --seek had to read the input, or NULL. */
void report_end(const struct run *run, const char *seek_obstacle);

#endif
