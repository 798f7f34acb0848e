/* System calls on descriptors, with EINTR, EAGAIN and short transfers dealt with. A failure is
 * returned, with errno set, since only the caller knows the file's name. */
#ifndef DEAL_OS_IO_H
#define DEAL_OS_IO_H

#include "base/platform.h"

#include <sys/stat.h>
#include <sys/types.h>

/* Fills any closed standard descriptor, so that no file of ours can take its number. */
void io_init(void);

/* Opens an existing file, close-on-exec. */
int io_open(const char *path, int flags);

/* Makes and opens a new file, close-on-exec. Like mkstemp() it replaces the last six characters of
 * `path`, but it takes a mode, to which the umask or a default ACL applies. */
int io_create(char *path, mode_t mode);

/* A copy, close-on-exec. */
int io_duplicate(int fd);

/* Whether our parent gave us this descriptor. All that we open are close-on-exec. */
bool io_inherited(int fd);

/* Raises the limit on descriptors as far as it may, and returns about how many more can be open. */
size_t io_descriptors_free(void);

/* Returns as soon as there are any bytes: their number, 0 at the end, or -1. */
ssize_t io_read(int fd, void *into, size_t room);

/* Returns `size`, fewer only at the end of the file, or -1. */
ssize_t io_read_at(int fd, void *into, size_t size, uint64_t offset);

/* These write everything or return false. io_write() is safe in a signal handler. */
bool io_write(int fd, const void *data, size_t size);
bool io_write_at(int fd, const void *data, size_t size, uint64_t offset);

/* Has the system start writing a file to the disk, where it takes such a hint. */
void io_start_sync(int fd);

/* Waits until the file is on the disk. What cannot be synced at all counts as done. */
bool io_sync(int fd);

/* Whether a read would return within `patience` milliseconds. */
bool io_ready(int fd, int patience);

/* Makes a pipe, close-on-exec even for a child that another thread is starting. */
bool io_pipe(int ends[2]);

/* Enlarges a pipe's buffer where the system allows it. */
void io_widen_pipe(int fd);

/* Sleeps for a moment if this is a pipe that has been enlarged, so has room for all that comes
 * meanwhile. A reader that waits on an empty pipe instead makes each write pay to wake it. */
void io_let_pipe_fill(int fd);

static inline bool io_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

#endif
