/* Waits for a live input, such as a pipe. Buffered picks are written first, and a deadline or an
 * interrupt can end the wait. */
#ifndef DEAL_INPUT_WAIT_H
#define DEAL_INPUT_WAIT_H

#include "os/threads.h"

/* A function that writes out buffered picks. It is called before the reader waits for input. */
struct flusher {
    void (*flush)(void *context); /* NULL if nobody is waiting for the picks so far. */
    void *context;
};

struct waiting {
    struct flusher flusher;
    uint64_t deadline; /* When to give up, as a value of machine_milliseconds(); 0 for never. */
    int interrupts;    /* The descriptor from cleanup_defer_interrupts(), or -1. */
};

#define WAIT_FOREVER ((struct waiting){.interrupts = -1})

static inline void wait_flush(const struct waiting *wait)
{
    if (wait->flusher.flush)
        wait->flusher.flush(wait->flusher.context);
}

/* Whether the deadline has passed, or an interrupt has come. */
bool wait_is_over(const struct waiting *wait);

/* Waits until one of `fds` can be read, and returns true. Returns false if the deadline or an
 * interrupt comes first. `count` must be from 1 to THREADS_MAX. */
bool wait_for(const struct waiting *wait, const int *fds, size_t count);

/* Opens a file for reading. Opening a FIFO blocks until it has a writer, and an interrupt ends that
 * wait: the result is then -1, with errno set to EINTR. The deadline does not apply. */
int wait_open(const struct waiting *wait, const char *path);

#endif
