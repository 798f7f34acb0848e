/* The environment of a compression tool. gzip, bzip2 and xz take options from variables, and some
 * of those skip data, change the format, name other files or hide a failure. */
#ifndef DEAL_OS_TOOL_ENVIRONMENT_H
#define DEAL_OS_TOOL_ENVIRONMENT_H

#include "base/platform.h"

enum tool_direction { TOOL_COMPRESS, TOOL_DECOMPRESS };

/* Returns a copy of our environment in which the tools' variables keep only the options that tune
 * speed and size. Where the user has not chosen, it also asks xz and zstd for that many threads. It
 * does so by variables, which a version without threads ignores, where it would refuse a flag. The
 * caller releases the whole copy with one free(). */
char **tool_environment(enum tool_direction direction, uint32_t threads);

/* Returns true if GZIP asks for a level, or for --rsyncable, which only that tool can give. */
bool tool_environment_tunes_gzip(void);

/* Writes to `into` the filtered form of one NAME=VALUE `entry`. The result is never longer than
 * `entry`. */
void tool_environment_filter(char *into, const char *entry, enum tool_direction direction);

#endif
