#include "os/io.h"

#include "os/cleanup.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

/* macOS refuses a transfer of 2 GiB or more. */
#define TRANSFER_MAX GIB

#define PIPE_SIZE (1024 * KIB)

/* The limit on descriptors is raised no further than this. Tools inherit the limit, and some
 * programs close every descriptor below it. */
#define DESCRIPTORS_MAX 65536

void io_init(void)
{
    /* Standard input is opened for writing and the outputs for reading, so that using one still
     * fails with EBADF. */
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0)
            (void)open("/dev/null", (fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) | O_CLOEXEC);
}

int io_open(const char *path, int flags)
{
    for (;;) {
        const int fd = open(path, flags | O_CLOEXEC | O_NOCTTY);
        if (fd >= 0 || errno != EINTR)
            return fd;
    }
}

/* Fills `name` with arbitrary letters and digits. They need only be unlikely to be taken, not hard
 * to guess, because O_EXCL makes any name safe. */
static void invent_name(char *name, size_t size)
{
    static const char letters[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    static atomic_uint calls;
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    const uint64_t nonce = ((uint64_t)getpid() << 32) + (uint64_t)now.tv_nsec + calls++;
    uint64_t bits = nonce * UINT64_C(0x9e3779b97f4a7c15) >> 32;
    for (size_t i = 0; i < size; i++, bits /= sizeof letters - 1)
        name[i] = letters[bits % (sizeof letters - 1)];
}

int io_create(char *path, mode_t mode)
{
    enum { NAME_SIZE = 6, TRIES = 1000 };
    for (uint32_t tries = 1;; tries++) {
        invent_name(path + strlen(path) - NAME_SIZE, NAME_SIZE);
        const int fd = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (fd >= 0 || (errno != EEXIST && errno != EINTR) || tries == TRIES)
            return fd;
    }
}

int io_duplicate(int fd)
{
    return fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

bool io_inherited(int fd)
{
    const int flags = fcntl(fd, F_GETFD);
    return flags >= 0 && !(flags & FD_CLOEXEC);
}

static size_t raise_descriptor_limit(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return 20; /* the least that POSIX allows */
    /* macOS has a cap of its own, which may be below the hard limit, so try ever lower values. */
    for (rlim_t wanted = MIN(limit.rlim_max, DESCRIPTORS_MAX); wanted > limit.rlim_cur;
         wanted -= wanted / 8 + 1)
        if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){wanted, limit.rlim_max}) == 0)
            return (size_t)wanted;
    return (size_t)MIN(limit.rlim_cur, DESCRIPTORS_MAX);
}

size_t io_descriptors_free(void)
{
    /* Count the open descriptors in batches. The system gives out the lowest numbers first, so stop
     * at the first batch with none open. */
    enum { BATCH = 256 };
    const size_t limit = raise_descriptor_limit();
    size_t used = 0;
    for (size_t first = 0; first < limit; first += BATCH) {
        const size_t before = used;
        for (size_t fd = first; fd < MIN(first + BATCH, limit); fd++)
            used += fcntl((int)fd, F_GETFD) >= 0;
        if (used == before)
            break;
    }
    return limit - used;
}

static bool wait_for(int fd, short event, int patience)
{
    struct pollfd entry = {.fd = fd, .events = event};
    for (;;) {
        const int ready = poll(&entry, 1, patience);
        if (ready >= 0 || errno != EINTR)
            return ready != 0;
    }
}

/* Returns true if the call that has just failed should be repeated. An inherited descriptor may be
 * non-blocking, in which case this waits until it is ready. */
static bool may_retry(int fd, short event)
{
    const bool would_block = errno == EAGAIN || (EWOULDBLOCK != EAGAIN && errno == EWOULDBLOCK);
    return would_block ? wait_for(fd, event, -1) : errno == EINTR;
}

ssize_t io_read(int fd, void *into, size_t room)
{
    for (;;) {
        const ssize_t size = read(fd, into, MIN(room, TRANSFER_MAX));
        if (size >= 0 || !may_retry(fd, POLLIN))
            return size;
    }
}

ssize_t io_read_at(int fd, void *into, size_t size, uint64_t offset)
{
    size_t done = 0;
    while (done < size) {
        const ssize_t part = pread(fd, (uint8_t *)into + done, MIN(size - done, TRANSFER_MAX),
                                   (off_t)(offset + done));
        if (part == 0)
            break;
        if (part > 0)
            done += (size_t)part;
        else if (errno != EINTR)
            return -1;
    }
    return (ssize_t)done;
}

bool io_write(int fd, const void *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t part =
            write(fd, (const uint8_t *)data + done, MIN(size - done, TRANSFER_MAX));
        if (part >= 0)
            done += (size_t)part;
        else if (!may_retry(fd, POLLOUT))
            return false;
    }
    return true;
}

bool io_write_at(int fd, const void *data, size_t size, uint64_t offset)
{
    for (size_t done = 0; done < size;) {
        const ssize_t part = pwrite(fd, (const uint8_t *)data + done,
                                    MIN(size - done, TRANSFER_MAX), (off_t)(offset + done));
        if (part >= 0)
            done += (size_t)part;
        else if (errno != EINTR)
            return false;
    }
    return true;
}

void io_start_sync(int fd)
{
#ifdef HAVE_WRITE_BACK
    sync_file_range(fd, 0, 0, SYNC_FILE_RANGE_WRITE);
#else
    (void)fd;
#endif
}

bool io_sync(int fd)
{
    while (fsync(fd) != 0)
        if (errno != EINTR)
            return errno == EINVAL || errno == ENOTSUP;
    return true;
}

bool io_ready(int fd, int patience)
{
    return wait_for(fd, POLLIN, patience);
}

bool io_pipe(int ends[2])
{
    cleanup_lock();
    const bool made = pipe(ends) == 0;
    for (size_t i = 0; made && i < 2; i++)
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    cleanup_unlock();
    return made;
}

void io_widen_pipe(int fd)
{
#ifdef HAVE_PIPE_SIZE
    if (fcntl(fd, F_GETPIPE_SZ) < (int)PIPE_SIZE)
        fcntl(fd, F_SETPIPE_SZ, (int)PIPE_SIZE);
#else
    (void)fd;
#endif
}

void io_let_pipe_fill(int fd)
{
#ifdef HAVE_PIPE_SIZE
    if (fcntl(fd, F_GETPIPE_SZ) >= (int)PIPE_SIZE)
        nanosleep(&(struct timespec){0, 40000}, NULL);
#else
    (void)fd;
#endif
}
