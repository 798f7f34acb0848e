/* Renames the temporary files of several targets to their final names: all of them, or none. */
#ifndef DEAL_OUTPUT_RENAMES_H
#define DEAL_OUTPUT_RENAMES_H

#include "output/target.h"

/* The last step of targets_commit(). On success, the temporary files are no longer registered with
 * cleanup.h. On failure, it undoes the renames so far and ends the run. */
void renames_apply(struct target *const *targets, size_t count);

#endif
