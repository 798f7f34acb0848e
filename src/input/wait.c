#include "input/wait.h"

#include "os/cleanup.h"
#include "os/io.h"
#include "os/machine.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>

bool wait_is_over(const struct waiting *wait)
{
    return (wait->interrupts >= 0 && cleanup_interrupted()) ||
           (wait->deadline > 0 && machine_milliseconds() >= wait->deadline);
}

static int patience(const struct waiting *wait)
{
    if (wait->deadline == 0)
        return -1;
    const uint64_t now = machine_milliseconds();
    return (int)MIN(wait->deadline - MIN(now, wait->deadline), INT_MAX);
}

bool wait_for(const struct waiting *wait, const int *fds, size_t count)
{
    if (wait->flush)
        wait->flush(wait->context);
    io_let_pipe_fill(*fds);
    struct pollfd entries[THREADS_MAX + 1];
    for (size_t i = 0; i <= count; i++)
        entries[i] = (struct pollfd){.fd = i < count ? fds[i] : wait->interrupts, .events = POLLIN};
    for (int ready = 0; !wait_is_over(wait);) {
        /* If poll() itself fails, the read can find out why. */
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return true;
        ready = poll(entries, (nfds_t)count + 1, patience(wait));
    }
    return false;
}
