/* Tells the hints about a job. */
#ifndef DEAL_RUN_CIRCUMSTANCES_H
#define DEAL_RUN_CIRCUMSTANCES_H

#include "run/job.h"

/* Returns the bits of `enum circumstance` that follow from the options. */
uint32_t circumstances_of(const struct job *job);

#endif
