/* Where output lands. A regular file is written under a temporary name beside it, and takes its own
 * name only when the whole run has succeeded. Anything else is written directly. */
#ifndef DEAL_OUTPUT_TARGET_H
#define DEAL_OUTPUT_TARGET_H

#include "base/platform.h"

struct target {
    const char *name; /* for messages */
    int fd;
    char *path, *temporary; /* NULL if it is written directly */
    bool replaces;          /* `path` exists */
    bool unsynced;          /* it is on a disk, and a crash could lose it */
    bool keeps_fd;          /* `fd` is open until the commit */
    uint64_t written;
};

/* `path` must stay valid until the commit. If it leads to the same file as another target that is
 * yet to be committed, the run ends with status 2. Only one thread may open or close at a time. */
void target_open(struct target *target, const char *path);

/* Notes that so many bytes were sent its way, so that a sync that is to come can start early. */
void target_wrote(struct target *target, size_t size);

/* Closes it, and ends the run if the data may not have arrived. */
void target_close(struct target *target);

/* Puts all the targets, which are closed, in place; or none, and ends the run. Should the way back
 * fail too, messages say where the old files are. If any replaces a file, all are synced first.
 * A zeroed target has nothing to do. */
void targets_commit(struct target *const *targets, size_t count);

#endif
