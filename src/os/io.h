/* System calls on descriptors, with EINTR, EAGAIN and short transfers dealt with. A failure is
 * returned, with errno set, since only the caller knows the file's name. */
#ifndef DEAL_OS_IO_H
#define DEAL_OS_IO_H

#include "base/platform.h"

#include <sys/stat.h>
#include <sys/types.h>

/* Opens /dev/null on any standard descriptor that is closed, so that no file of ours can take that
 * number. */
void io_init(void);

/* Opens an existing file, close-on-exec. Returns the descriptor, or -1. */
int io_open(const char *path, int flags);

/* Creates and opens a new file, close-on-exec, and returns the descriptor or -1. Like mkstemp(), it
 * replaces the last six characters of `path`. Unlike mkstemp(), it takes a mode, to which the umask
 * or a default ACL applies. */
int io_create(char *path, mode_t mode);

/* Returns a close-on-exec duplicate of `fd`, or -1. */
int io_duplicate(int fd);

/* Returns true if `fd` is open and came from our parent. This can be told because every descriptor
 * that we open is close-on-exec. */
bool io_inherited(int fd);

/* Raises the limit on open descriptors as far as is allowed, and returns how many more can be
 * opened, up to `wanted`. No other thread may be opening files meanwhile. */
size_t io_descriptors_free(size_t wanted);

/* Reads up to `room` bytes, and returns as soon as there are any. Returns the number read, 0 at the
 * end of the file, or -1 on failure. */
ssize_t io_read(int fd, void *into, size_t room);

/* Reads `size` bytes at `offset`. Returns the number read, which is less than `size` only at the
 * end of the file, or -1 on failure. */
ssize_t io_read_at(int fd, void *into, size_t size, uint64_t offset);

/* These write everything or return false. io_write() is safe in a signal handler. */
bool io_write(int fd, const void *data, size_t size);
bool io_write_at(int fd, const void *data, size_t size, uint64_t offset);

/* Asks the system to start writing the file to disk, without waiting. Does nothing on systems that
 * have no such call. */
void io_start_sync(int fd);

/* Waits until the file is on disk, and returns false on failure. A file that does not support
 * syncing counts as a success. */
bool io_sync(int fd);

enum io_direction { IO_READ, IO_WRITE };

/* Waits until a read or a write would not block on one of `fds`, of which any that are -1 are
 * ignored. It waits up to `patience` milliseconds, or for ever if that is -1. Returns how many are
 * ready, which is 0 if the time ran out, or -1 after a signal or a failure. All waiting for
 * descriptors goes through this function. It is safe in a signal handler. */
int io_wait(const int *fds, size_t count, enum io_direction direction, int patience);

/* Waits in the same way to read from `fd`, and goes on after a signal. Returns false if the time
 * ran out. */
bool io_ready(int fd, int patience);

/* Enlarges a pipe's buffer where the system allows it. */
void io_widen_pipe(int fd);

/* Sleeps for a moment if `fd` is an enlarged pipe, which has room for all that arrives meanwhile.
 * If the reader blocked on the empty pipe instead, every write would pay the cost of waking it. */
void io_let_pipe_fill(int fd);

static inline bool io_same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

#endif
