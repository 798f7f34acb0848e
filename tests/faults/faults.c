#include "faults.h"

#include <errno.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <string.h>

static const char *const kinds[] = {"allocate", "open",  "read",   "write",  "sync",
                                    "close",    "link",  "rename", "unlink", "chown",
                                    "chmod",    "xattr", "spawn",  "thread"};

PRINTF_LIKE(1, 2)
static void note(const char *format, ...)
{
    const char *const path = getenv("DEAL_FAULT_LOG");
    const int log = path ? open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666) : -1;
    if (log < 0)
        return;
    char line[64];
    va_list values;
    va_start(values, format);
    const int size = vsnprintf(line, sizeof line, format, values);
    va_end(values);
    if (write(log, line, (size_t)size) != size)
        abort();
    close(log);
}

/* What follows `word` in the next item of `plan` that starts with it, or NULL. */
static const char *find(const char *plan, const char *word)
{
    for (; plan && *plan; plan += strcspn(plan, ",")) {
        plan += *plan == ',';
        if (strncmp(plan, word, strlen(word)) == 0)
            return plan + strlen(word);
    }
    return NULL;
}

static bool fails(const char *kind, int error)
{
    static atomic_long calls[LENGTH(kinds)];
    size_t index = 0;
    while (strcmp(kinds[index], kind) != 0)
        index++;
    const long call = ++calls[index];
    if (call == 1)
        note("called %s\n", kind);
    for (const char *item = getenv("DEAL_FAULT"); (item = find(item, kind)) != NULL;) {
        char *end;
        const long first = strtol(item + 1, &end, 10);
        if (call == first || (call > first && *end == '+')) {
            note("failed %s\n", kind);
            errno = error;
            return true;
        }
    }
    return false;
}

/* Returns true to interrupt the call, or else may shorten it. */
static bool stutters(size_t *size)
{
    static const size_t most[] = {1, 2, 3, 7, 100, 4097, 50001};
    static atomic_uint calls;
    if (!find(getenv("DEAL_FAULT"), "stutter"))
        return false;
    const uint32_t dice = ++calls * 2654435761U >> 16;
    *size = MIN(*size, most[dice / 4 % LENGTH(most)]);
    errno = EINTR;
    return dice % 4 == 0;
}

void *faulty_calloc(size_t count, size_t size)
{
    return fails("allocate", ENOMEM) ? NULL : calloc(count, size);
}

void *faulty_realloc(void *memory, size_t size)
{
    return fails("allocate", ENOMEM) ? NULL : realloc(memory, size);
}

int faulty_posix_memalign(void **memory, size_t alignment, size_t size)
{
    return fails("allocate", ENOMEM) ? ENOMEM : posix_memalign(memory, alignment, size);
}

int faulty_open(const char *path, int flags, ...)
{
    va_list values;
    va_start(values, flags);
    const int mode = flags & O_CREAT ? va_arg(values, int) : 0;
    va_end(values);
    size_t size = 1;
    const int fd = fails("open", EMFILE) || stutters(&size) ? -1 : open(path, flags, mode);
    if (fd < 40 || !find(getenv("DEAL_FAULT"), "crowded"))
        return fd;
    close(fd);
    errno = EMFILE;
    return -1;
}

int faulty_pipe(int ends[2])
{
    return fails("open", EMFILE) ? -1 : pipe(ends);
}

ssize_t faulty_read(int fd, void *into, size_t size)
{
    return fails("read", EIO) || stutters(&size) ? -1 : read(fd, into, size);
}

ssize_t faulty_pread(int fd, void *into, size_t size, off_t offset)
{
    return fails("read", EIO) || stutters(&size) ? -1 : pread(fd, into, size, offset);
}

ssize_t faulty_write(int fd, const void *data, size_t size)
{
    return (fd != STDERR_FILENO && fails("write", ENOSPC)) || stutters(&size)
               ? -1
               : write(fd, data, size);
}

ssize_t faulty_pwrite(int fd, const void *data, size_t size, off_t offset)
{
    return fails("write", ENOSPC) || stutters(&size) ? -1 : pwrite(fd, data, size, offset);
}

/* The real call would only make the tests slow. */
int faulty_fsync(int fd)
{
    size_t size = 1;
    struct stat status;
    if (fails("sync", EIO) || stutters(&size) || fstat(fd, &status) != 0)
        return -1;
    note("synced %lld\n", (long long)status.st_ino);
    return 0;
}

/* As on Linux and the BSDs, the descriptor is gone even when close() fails. */
int faulty_close(int fd)
{
    const int result = close(fd);
    return fails("close", EIO) ? -1 : result;
}

int faulty_rename(const char *from, const char *to)
{
    struct stat status;
    if (fails("rename", EIO) || lstat(from, &status) != 0 || rename(from, to) != 0)
        return -1;
    note("renamed %lld\n", (long long)status.st_ino);
    return 0;
}

int faulty_link(const char *from, const char *to)
{
    return fails("link", EPERM) ? -1 : link(from, to);
}

int faulty_unlink(const char *path)
{
    return fails("unlink", EIO) ? -1 : unlink(path);
}

int faulty_fchown(int fd, uid_t owner, gid_t group)
{
    return fails("chown", EPERM) ? -1 : fchown(fd, owner, group);
}

int faulty_fchmod(int fd, mode_t mode)
{
    return fails("chmod", EIO) ? -1 : fchmod(fd, mode);
}

#ifdef HAVE_XATTR
ssize_t faulty_listxattr(const char *path, char *names, size_t room)
{
    return fails("xattr", EIO) ? -1 : listxattr(path, names, room);
}

ssize_t faulty_getxattr(const char *path, const char *name, void *value, size_t room)
{
    return fails("xattr", EIO) ? -1 : getxattr(path, name, value, room);
}

int faulty_fsetxattr(int fd, const char *name, const void *value, size_t size, int flags)
{
    return fails("xattr", ENOSPC) ? -1 : fsetxattr(fd, name, value, size, flags);
}

int faulty_fremovexattr(int fd, const char *name)
{
    return fails("xattr", EIO) ? -1 : fremovexattr(fd, name);
}
#endif

int faulty_clock_gettime(clockid_t clock, struct timespec *now)
{
    static atomic_llong shown;
    const char *const path = getenv("DEAL_CLOCK");
    if (!path || clock != CLOCK_MONOTONIC)
        return clock_gettime(clock, now);
    char text[32] = "";
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd >= 0 && read(fd, text, sizeof text - 1) > 0)
        shown = strtoll(text, NULL, 10);
    if (fd >= 0)
        close(fd);
    const long long time = shown;
    *now = (struct timespec){.tv_sec = (time_t)(time / 1000),
                             .tv_nsec = (long)(time % 1000) * 1000000};
    return 0;
}

int faulty_select(int count, fd_set *reads, fd_set *writes, fd_set *errors, struct timeval *limit)
{
    struct timeval brief = {0, 10000};
    const bool is_long = limit && (limit->tv_sec > 0 || limit->tv_usec > brief.tv_usec);
    return select(count, reads, writes, errors, is_long && getenv("DEAL_CLOCK") ? &brief : limit);
}

/* Always, so that the way through /dev/urandom is taken. */
int faulty_getentropy(void *into, size_t size)
{
    (void)into;
    (void)size;
    errno = ENOSYS;
    return -1;
}

int faulty_posix_spawnp(pid_t *child, const char *file, const posix_spawn_file_actions_t *actions,
                        const posix_spawnattr_t *attributes, char *const *arguments,
                        char *const *environment)
{
    const int error = fails("spawn", EAGAIN)
                          ? EAGAIN
                          : posix_spawnp(child, file, actions, attributes, arguments, environment);
    if (error == 0)
        note("child %ld\n", (long)*child);
    return error;
}

int faulty_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*body)(void *), void *argument)
{
    return fails("thread", EAGAIN) ? EAGAIN : pthread_create(thread, attributes, body, argument);
}
