/* For LD_PRELOAD on Linux: a poll() that, like that of macOS, never reports that the writer of a
 * named FIFO has closed it. The end of an unnamed pipe is reported as usual. */
#define _GNU_SOURCE

#include <linux/magic.h>
#include <poll.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <time.h>

static bool is_named_fifo(int fd)
{
    struct stat status;
    struct statfs disk;
    return fstat(fd, &status) == 0 && S_ISFIFO(status.st_mode) && fstatfs(fd, &disk) == 0 &&
           disk.f_type != PIPEFS_MAGIC;
}

/* Copies what happened to `watched` into `entries`, and returns how many of those are ready. A FIFO
 * that has ended is watched no longer. */
static int report(struct pollfd *entries, struct pollfd *watched, nfds_t count)
{
    int ready = 0;
    for (nfds_t i = 0; i < count; i++) {
        entries[i].revents = watched[i].revents;
        if ((entries[i].revents & POLLHUP) && is_named_fifo(entries[i].fd)) {
            entries[i].revents &= ~POLLHUP;
            watched[i].fd = -1;
        }
        ready += entries[i].revents != 0;
    }
    return ready;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's are reserved. */
int poll(struct pollfd *entries, nfds_t count, int patience)
{
    struct pollfd watched[count + 1]; /* A signal handler may be the caller, so no malloc(). */
    for (nfds_t i = 0; i < count; i++)
        watched[i] = entries[i];
    const struct timespec limit = {patience / 1000, patience % 1000 * 1000000L};
    int found;
    int ready;
    do {
        found = ppoll(watched, count, patience < 0 ? NULL : &limit, NULL);
        ready = found < 0 ? -1 : report(entries, watched, count);
    } while (found > 0 && ready == 0);
    return ready;
}
