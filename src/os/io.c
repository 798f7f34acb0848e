#include "os/io.h"

#include "base/bits.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/select.h>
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

static void raise_descriptor_limit(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return;
    /* Older versions of macOS refuse a value above a cap of their own, so try ever lower ones. */
    for (rlim_t wanted = MIN(limit.rlim_max, DESCRIPTORS_MAX);
         wanted > limit.rlim_cur &&
         setrlimit(RLIMIT_NOFILE, &(struct rlimit){wanted, limit.rlim_max}) != 0;)
        wanted -= wanted / 8 + 1;
}

size_t io_descriptors_free(size_t wanted)
{
    /* The limit does not tell how many can be had: macOS accepts any limit, and then applies a
     * lower one. So the descriptors are taken, counted and given back. */
    raise_descriptor_limit();
    uint64_t taken[DESCRIPTORS_MAX / 64] = {0};
    size_t count = 0;
    int fd = 0;
    for (; count < wanted && (fd = io_duplicate(STDERR_FILENO)) >= 0 && fd < DESCRIPTORS_MAX;
         count++)
        taken[fd / 64] |= UINT64_C(1) << fd % 64;
    if (fd >= DESCRIPTORS_MAX)
        close(fd);
    for (size_t word = 0; word < LENGTH(taken); word++)
        for (uint64_t left = taken[word]; left != 0; left &= left - 1)
            close((int)(64 * word + bits_lowest(left)));
    return count;
}

/* This uses select() and not poll(), which on macOS never reports that the writer of a named FIFO
 * has closed it, and does not work on terminals. One fd_set holds only FD_SETSIZE descriptors, but
 * select() reads an array of them as one longer set. */
int io_wait(const int *fds, size_t count, enum io_direction direction, int patience)
{
    fd_set sets[2 * DESCRIPTORS_MAX / FD_SETSIZE];
    int highest = -1;
    for (size_t i = 0; i < count; i++)
        highest = MAX(highest, fds[i]);
    if (highest >= (int)LENGTH(sets) * FD_SETSIZE) {
        errno = EINVAL;
        return -1;
    }
    memset(sets, 0, ((size_t)MAX(highest, 0) / FD_SETSIZE + 1) * sizeof *sets);
    for (size_t i = 0; i < count; i++)
        if (fds[i] >= 0)
            FD_SET(fds[i] % FD_SETSIZE, &sets[fds[i] / FD_SETSIZE]);

    struct timeval limit = {patience / 1000, patience % 1000 * 1000};
    return select(highest + 1, direction == IO_READ ? sets : NULL,
                  direction == IO_WRITE ? sets : NULL, NULL, patience < 0 ? NULL : &limit);
}

static bool wait_for(int fd, enum io_direction direction, int patience)
{
    for (;;) {
        const int ready = io_wait(&fd, 1, direction, patience);
        if (ready >= 0 || errno != EINTR)
            return ready != 0;
    }
}

/* Returns true if the call that has just failed should be repeated. An inherited descriptor may be
 * non-blocking, in which case this waits until it is ready. */
static bool may_retry(int fd, enum io_direction direction)
{
    const bool would_block = errno == EAGAIN || (EWOULDBLOCK != EAGAIN && errno == EWOULDBLOCK);
    return would_block ? wait_for(fd, direction, -1) : errno == EINTR;
}

ssize_t io_read(int fd, void *into, size_t room)
{
    for (;;) {
        const ssize_t size = read(fd, into, MIN(room, TRANSFER_MAX));
        if (size >= 0 || !may_retry(fd, IO_READ))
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
        else if (!may_retry(fd, IO_WRITE))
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
#ifdef F_FULLFSYNC
    /* On macOS, fsync() leaves the data in the drive's own cache. Not every file system has this
     * stronger call, so any failure but that of the disk falls back on fsync(). */
    int status;
    while ((status = fcntl(fd, F_FULLFSYNC)) == -1 && errno == EINTR)
        continue;
    if (status != -1 || errno == EIO || errno == ENOSPC || errno == EDQUOT)
        return status != -1;
#endif
    while (fsync(fd) != 0)
        if (errno != EINTR)
            return errno == EINVAL || errno == ENOTSUP;
    return true;
}

bool io_ready(int fd, int patience)
{
    return wait_for(fd, IO_READ, patience);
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
