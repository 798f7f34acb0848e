/* The limits of this process's control group on Linux, version 1 or 2: the least that the group or
 * any ancestor sets, or UINT64_MAX. `root` goes before each path, and is empty but in tests. */
#ifndef DEAL_OS_CGROUP_H
#define DEAL_OS_CGROUP_H

#include "base/platform.h"

/* In bytes. */
uint64_t cgroup_memory(const char *root);

/* The quota of time, in processors, rounded up. */
uint64_t cgroup_processors(const char *root);

#endif
