/* Private, nameless temporary files in $TMPDIR. Any failure ends the run with a message that names
 * the directory. */
#ifndef DEAL_OS_SCRATCH_H
#define DEAL_OS_SCRATCH_H

#include "base/platform.h"

/* Returns $TMPDIR, or "/tmp" if that is unset or empty. */
const char *scratch_directory(void);

/* Returns the free bytes in the scratch directory, or UINT64_MAX if the system does not say. */
uint64_t scratch_room(void);

/* Creates a file and returns its descriptor, which the caller closes. The file is already unlinked,
 * so closing it removes it. */
int scratch_open(void);

void scratch_write(int fd, const void *data, size_t size, uint64_t offset);
void scratch_read(int fd, void *into, size_t size, uint64_t offset);

#endif
