/* --verbose. */
#ifndef DEAL_RUN_REPORT_H
#define DEAL_RUN_REPORT_H

#include "run/designs/designs.h"

/* What it takes to repeat the run. It comes first, as the run may never reach its end. */
void report_start(const struct run *run, const char *method);

/* `seek_obstacle` is why --seek had to read the input, or NULL. */
void report_end(const struct run *run, const char *seek_obstacle);

#endif
