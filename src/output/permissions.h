/* What a replacement inherits from the old file: owner, group, mode and, where the system has
 * Linux's calls for them, the access control list (ACL) and other extended attributes. */
#ifndef DEAL_OUTPUT_PERMISSIONS_H
#define DEAL_OUTPUT_PERMISSIONS_H

#include "base/platform.h"

#include <sys/stat.h>

/* Copies them from `path`, whose status is `old`, to `fd`. Where the owner or group cannot be kept,
 * access narrows, so that nobody else gains any. Returns false, with errno set, on failure. */
bool permissions_copy(const char *path, const struct stat *old, int fd);

#endif
