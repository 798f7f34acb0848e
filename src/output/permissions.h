/* Gives a replacement file the permissions of the old one: its owner, group and mode and, where the
 * system has Linux's calls for them, its access control list (ACL) and other extended
 * attributes. */
#ifndef DEAL_OUTPUT_PERMISSIONS_H
#define DEAL_OUTPUT_PERMISSIONS_H

#include "base/platform.h"

#include <sys/stat.h>

/* Copies the permissions of `path`, whose status is `old`, to `fd`. If the owner or group cannot be
 * kept, access is narrowed so that nobody else gains any. Returns false, with errno set, on
 * failure. */
bool permissions_copy(const char *path, const struct stat *old, int fd);

#endif
