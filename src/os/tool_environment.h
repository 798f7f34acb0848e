/* The environment of a compression tool. gzip, bzip2 and xz take options from variables, and some
 * of those skip data, change the format, name other files or hide a failure. */
#ifndef DEAL_OS_TOOL_ENVIRONMENT_H
#define DEAL_OS_TOOL_ENVIRONMENT_H

#include "os/tool.h"

/* Our own, with only the options left that tune speed and size. One free() releases it. */
char **tool_environment(enum tool_direction direction);

/* NAME=VALUE as the tool is to have it. It is never longer than `entry`. */
void tool_environment_filter(char *into, const char *entry, enum tool_direction direction);

#endif
