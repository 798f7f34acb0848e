/* Stand-ins for calls that can fail. DEAL_FAULT is a list, with commas, of what to do:
 *
 *     KIND:N    fail the Nth call of a kind: allocate, open, read, write, sync, close, link,
 *               rename, unlink, chown, chmod, xattr, spawn or thread
 *     KIND:N+   fail that one and all after it
 *     crowded   fail with EMFILE to open any descriptor from 40 on, whatever the limit says
 *     stutter   make reads and writes short, and interrupt them
 *
 * Lines are appended to the file DEAL_FAULT_LOG: "called KIND" at the first call of each kind,
 * "failed KIND", "child PID", and "synced INODE" and "renamed INODE" when those calls succeed.
 *
 * If DEAL_CLOCK names a file, the monotonic clock shows the milliseconds written there, and a wait
 * with a time limit waits 10 ms at most. While the file is empty or missing, time stands still. */
#ifndef DEAL_TESTS_FAULTS_FAULTS_H
#define DEAL_TESTS_FAULTS_FAULTS_H

#include "base/platform.h"

/* The real declarations must come before the macros of divert.h. */
#include <fcntl.h>
#include <pthread.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/select.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#ifdef HAVE_GETENTROPY
#include <sys/random.h>
#endif
#ifdef HAVE_XATTR
#include <sys/xattr.h>
#endif

void *faulty_calloc(size_t count, size_t size);
void *faulty_realloc(void *memory, size_t size);
int faulty_posix_memalign(void **memory, size_t alignment, size_t size);
int faulty_open(const char *path, int flags, ...);
int faulty_pipe(int ends[2]);
ssize_t faulty_read(int fd, void *into, size_t size);
ssize_t faulty_pread(int fd, void *into, size_t size, off_t offset);
ssize_t faulty_write(int fd, const void *data, size_t size);
ssize_t faulty_pwrite(int fd, const void *data, size_t size, off_t offset);
int faulty_fsync(int fd);
int faulty_close(int fd);
int faulty_rename(const char *from, const char *to);
int faulty_link(const char *from, const char *to);
int faulty_unlink(const char *path);
int faulty_fchown(int fd, uid_t owner, gid_t group);
int faulty_fchmod(int fd, mode_t mode);
ssize_t faulty_listxattr(const char *path, char *names, size_t room);
ssize_t faulty_getxattr(const char *path, const char *name, void *value, size_t room);
int faulty_fsetxattr(int fd, const char *name, const void *value, size_t size, int flags);
int faulty_fremovexattr(int fd, const char *name);
int faulty_clock_gettime(clockid_t clock, struct timespec *now);
int faulty_select(int count, fd_set *reads, fd_set *writes, fd_set *errors, struct timeval *limit);
int faulty_getentropy(void *into, size_t size);
int faulty_posix_spawnp(pid_t *child, const char *file, const posix_spawn_file_actions_t *actions,
                        const posix_spawnattr_t *attributes, char *const *arguments,
                        char *const *environment);
int faulty_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*body)(void *), void *argument);

#endif
