#include "input/wait.h"

#include "os/cleanup.h"
#include "os/fail.h"
#include "os/io.h"
#include "os/machine.h"
#include "os/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

bool wait_is_over(const struct waiting *wait)
{
    return (wait->interrupts >= 0 && cleanup_interrupted()) ||
           (wait->deadline > 0 && machine_milliseconds() >= wait->deadline);
}

/* Returns the milliseconds until the deadline, or -1 if there is none, as io_wait() takes them. */
static int patience(const struct waiting *wait)
{
    if (wait->deadline == 0)
        return -1;
    const uint64_t now = machine_milliseconds();
    return (int)MIN(wait->deadline - MIN(now, wait->deadline), INT_MAX);
}

bool wait_for(const struct waiting *wait, const int *fds, size_t count)
{
    wait_flush(wait);
    io_let_pipe_fill(*fds);
    int watched[THREADS_MAX + 1] = {wait->interrupts};
    memcpy(watched + 1, fds, count * sizeof *fds);
    for (int ready = 0; !wait_is_over(wait);) {
        /* If the wait itself fails, return true, so that the caller's read reports the error. */
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return true;
        ready = io_wait(watched, count + 1, IO_READ, patience(wait));
    }
    return false;
}

/* io_wait() cannot watch an open(), so another thread makes the call and then closes a pipe. */
struct opener {
    const char *path;
    int fd, error;
    int done[2];
};

static void *open_and_tell(void *argument)
{
    struct opener *const opener = argument;
    opener->fd = io_open(opener->path, O_RDONLY);
    opener->error = errno;
    close(opener->done[1]);
    return NULL;
}

int wait_open(const struct waiting *wait, const char *path)
{
    if (wait->interrupts < 0)
        return io_open(path, O_RDONLY);

    struct opener *const opener = memory_new(1, sizeof *opener);
    pthread_t thread;
    opener->path = path;
    if (!cleanup_safe_pipe(opener->done) ||
        (errno = thread_start(&thread, open_and_tell, opener)) != 0)
        fail_errno("%s: cannot wait for it to open", path);
    if (!wait_for(&(struct waiting){.interrupts = wait->interrupts}, opener->done, 1)) {
        /* The thread still uses `opener`, so it is not freed. The thread ends with the process,
         * once the last window has been written. */
        pthread_detach(thread);
        errno = EINTR;
        return -1;
    }
    pthread_join(thread, NULL);
    close(opener->done[0]);
    const struct opener result = *opener;
    free(opener);
    errno = result.error;
    return result.fd;
}
