#include "os/io.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

/* macOS refuses a transfer of 2 GiB or more. */
#define TRANSFER_MAX GIB

#define PIPE_SIZE (1024 * KIB)

void io_init(void)
{
    /* Opened the wrong way round, so that using one still fails with EBADF. */
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0)
            (void)open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int io_open(const char *path, int flags)
{
    for (;;) {
        const int fd = open(path, flags | O_CLOEXEC | O_NOCTTY);
        if (fd >= 0 || errno != EINTR)
            return fd;
    }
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

/* Whether to repeat the call that has just failed. We may inherit non-blocking descriptors. */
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

bool io_ready(int fd, int patience)
{
    return wait_for(fd, POLLIN, patience);
}

bool io_pipe(int ends[2])
{
    if (pipe(ends) != 0)
        return false;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    return true;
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
