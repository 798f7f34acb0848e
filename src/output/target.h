/* The destination of an output. A regular file is written under a temporary name in the same
 * directory, and takes its final name only when the whole run has succeeded. Anything else is
 * written directly. */
#ifndef DEAL_OUTPUT_TARGET_H
#define DEAL_OUTPUT_TARGET_H

#include "base/span.h"

struct target {
    const char *name;       /* The name to use in messages. */
    int fd;                 /* It is -1 until a temporary file has been created. */
    char *path, *temporary; /* The final and temporary names, or NULL if written directly. */
    bool replaces;          /* True if a file already exists at `path`. */
    bool unsynced;          /* True if the target is on a disk and has not been synced. */
    bool keeps_fd;          /* True if `fd` stays open until the commit. */
    uint64_t written;
};

/* Opens `path`, which must stay valid until the commit. If it leads to the same file as another
 * target that is not yet committed, the run ends with status 2. Only one thread at a time may open
 * targets. Once all are open, different threads may create, write and close different ones. */
void target_open(struct target *target, const char *path);

/* Creates the temporary file of a target that needs one and lacks it. Until then it takes no
 * descriptor. */
void target_create(struct target *target);

/* Ends the run if target_create() is bound to fail. */
void target_check_directory(const struct target *target);

/* Notes that `size` more bytes have been sent to the target. If a sync will be needed, this starts
 * it early. */
void target_wrote(struct target *target, size_t size);

/* Writes to the target, and ends the run if that fails. */
void target_write(struct target *target, struct span bytes);

/* Closes the target, and ends the run if the data may not have arrived. */
void target_close(struct target *target);

/* Gives all the targets, which must be closed, their final names. If that fails, it puts the old
 * files back and ends the run; if that fails too, messages say where the old files are. If any
 * target replaces a file, all are synced first. A zeroed target is ignored. */
void targets_commit(struct target *const *targets, size_t count);

#endif
