/* Waiting for a live input: who is told first, and when to give up. */
#ifndef DEAL_INPUT_WAIT_H
#define DEAL_INPUT_WAIT_H

#include "os/threads.h"

struct waiting {
    /* If set, somebody is waiting for each record, and this is called before we wait in turn. */
    void (*flush)(void *context);
    void *context;
    uint64_t deadline; /* by machine_milliseconds(), or 0 for none */
    int interrupts;    /* from cleanup_defer_interrupts(), or -1 */
};

#define WAIT_FOREVER ((struct waiting){.interrupts = -1})

/* Whether the deadline has passed, or an interrupt has come. */
bool wait_is_over(const struct waiting *wait);

/* Returns true when one of 1 to THREADS_MAX descriptors can be read, or false if the wait is over.
 */
bool wait_for(const struct waiting *wait, const int *fds, size_t count);

/* Opens a file for reading. Opening a FIFO blocks until it has a writer, and an interrupt ends that
 * wait: the result is then -1, with errno set to EINTR. The deadline does not apply. */
int wait_open(const struct waiting *wait, const char *path);

#endif
