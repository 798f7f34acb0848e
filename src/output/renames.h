/* Gives temporary files their own names: all of them, or none. */
#ifndef DEAL_OUTPUT_RENAMES_H
#define DEAL_OUTPUT_RENAMES_H

#include "output/target.h"

/* The last step of targets_commit(). On success the temporaries are off cleanup's record. */
void renames_apply(struct target *const *targets, size_t count);

#endif
