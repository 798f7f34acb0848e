/* Threads. They block every signal, so handlers run on the main thread alone. */
#ifndef DEAL_OS_THREADS_H
#define DEAL_OS_THREADS_H

#include "base/platform.h"

#include <pthread.h>
#include <stdatomic.h>

/* Each thread has buffers of its own, and this many fit in what --memory leaves out. */
#define THREADS_MAX 16

/* Returns 0 or an error number. */
int thread_start(pthread_t *thread, void *(*body)(void *), void *argument);

/* Putting a thread to sleep and waking it can take longer than what it waits for, above all in a
 * virtual machine. So these two first spin, for some tens of microseconds at most. */

void thread_lock(pthread_mutex_t *lock);

/* A condition variable. Both calls need the lock, and a wait may end without cause. */
struct event {
    pthread_cond_t condition;
    atomic_uint signals;
};

#define EVENT_INITIALIZER                                                                          \
    {                                                                                              \
        PTHREAD_COND_INITIALIZER, 0                                                                \
    }

void event_signal(struct event *event);
void event_wait(struct event *event, pthread_mutex_t *lock);
void event_free(struct event *event);

/* Tasks numbered from 0, and the workers that share them. A worker, also numbered from 0, has one
 * task at a time, so its number can index state of its own. */
struct tasks {
    size_t count;
    uint32_t workers;
    void *context;
    /* Runs alongside other tasks. */
    void (*work)(void *context, uint32_t worker, size_t task);
    /* If set, runs after `work` on the same worker: one task at a time, in order. */
    void (*commit)(void *context, uint32_t worker, size_t task);
};

/* Returns when all are done. The caller is worker 0, so a failed thread start costs only time. */
void tasks_run(const struct tasks *tasks);

#endif
