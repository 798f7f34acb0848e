/* Threads, and ways for them to work together. New threads block every signal but their own faults,
 * so handlers run on the main thread alone. */
#ifndef DEAL_OS_THREADS_H
#define DEAL_OS_THREADS_H

#include "base/platform.h"

#include <pthread.h>
#include <stdatomic.h>

/* The most threads that work at once. Each has its own buffers, and this many sets fit in the
 * memory that --memory does not count. */
#define THREADS_MAX 16

/* Starts a thread that runs `body(argument)`. Returns 0 or an error number. */
int thread_start(pthread_t *thread, void *(*body)(void *), void *argument);

/* Locks a mutex. Putting a thread to sleep and waking it can take longer than the wait itself,
 * above all in a virtual machine. So this function and event_wait() first spin, for some tens of
 * microseconds at most. */

void thread_lock(pthread_mutex_t *lock);

/* A condition variable. Hold the mutex when calling event_signal() or event_wait(). A wait may
 * return without a signal, so test the condition in a loop. */
struct event {
    pthread_cond_t condition;
    atomic_uint signals; /* Counts the signals, so that a spinning waiter can see one. */
};

#define EVENT_INITIALIZER                                                                          \
    {                                                                                              \
        PTHREAD_COND_INITIALIZER, 0                                                                \
    }

void event_signal(struct event *event);
void event_wait(struct event *event, pthread_mutex_t *lock);
void event_free(struct event *event);

/* A set of tasks, and the workers that share them. Both are numbered from 0. A worker runs one task
 * at a time, so its number can index state that is private to it. */
struct tasks {
    size_t count;
    uint32_t workers;
    void *context;
    /* Does one task. Calls on different workers run at the same time. */
    void (*work)(void *context, uint32_t worker, size_t task);
    /* Optional. It is called after `work`, on the same worker, for one task at a time and in the
     * order of the tasks' numbers. */
    void (*commit)(void *context, uint32_t worker, size_t task);
};

/* Runs all the tasks, and returns when they are done. The calling thread is worker 0, so a thread
 * that fails to start costs only time. */
void tasks_run(const struct tasks *tasks);

#endif
