/* Reads the limits of this process's control group on Linux, version 1 or 2. Each function returns
 * the lowest limit that the group or any ancestor sets, or UINT64_MAX if there is none. `root` is
 * put before each path that is read; it is "" except in tests. */
#ifndef DEAL_OS_CGROUP_H
#define DEAL_OS_CGROUP_H

#include "base/platform.h"

/* Returns the memory limit, in bytes. */
uint64_t cgroup_memory(const char *root);

/* Returns the quota of processor time, as a number of processors, rounded up. */
uint64_t cgroup_processors(const char *root);

#endif
