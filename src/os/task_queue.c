#include "os/task_queue.h"

#include "os/memory.h"

#include <stdlib.h>

struct task_queue {
    struct tasks tasks;
    size_t slots;
    pthread_t threads[THREADS_MAX];
    uint32_t started;

    pthread_mutex_t lock; /* For all that follows. */
    pthread_cond_t arrived, freed;
    uint64_t committed, claimed, submitted; /* How many tasks have come so far. */
    bool done[SLOTS_MAX];
    uint32_t joined;
    bool committing, closing;
};

struct task_queue *task_queue_new(struct tasks tasks)
{
    struct task_queue *const queue = memory_new(1, sizeof *queue);
    *queue = (struct task_queue){.tasks = tasks,
                                 .slots = (size_t)SLOTS_PER_WORKER * tasks.workers,
                                 .lock = PTHREAD_MUTEX_INITIALIZER,
                                 .arrived = PTHREAD_COND_INITIALIZER,
                                 .freed = PTHREAD_COND_INITIALIZER};
    return queue;
}

/* Commits the tasks that are done and have none unfinished before them. If another thread is
 * committing, that thread will come to them. The lock is held, except during each commit. */
static void commit_ready(struct task_queue *queue, uint32_t worker)
{
    if (queue->committing)
        return;
    queue->committing = true;
    for (size_t slot; queue->done[slot = (size_t)(queue->committed % queue->slots)];) {
        pthread_mutex_unlock(&queue->lock);
        queue->tasks.commit(queue->tasks.context, worker, slot);
        pthread_mutex_lock(&queue->lock);
        queue->done[slot] = false;
        queue->committed++;
        pthread_cond_signal(&queue->freed);
    }
    queue->committing = false;
}

/* The lock is held before and after, but not during the work. */
static void work_on_next(struct task_queue *queue, uint32_t worker)
{
    const size_t slot = (size_t)(queue->claimed++ % queue->slots);
    pthread_mutex_unlock(&queue->lock);
    queue->tasks.work(queue->tasks.context, worker, slot);
    pthread_mutex_lock(&queue->lock);
    queue->done[slot] = true;
    commit_ready(queue, worker);
}

static void *serve(void *argument)
{
    struct task_queue *const queue = argument;
    pthread_mutex_lock(&queue->lock);
    const uint32_t worker = ++queue->joined;
    while (!queue->closing) {
        if (queue->claimed < queue->submitted)
            work_on_next(queue, worker);
        else
            pthread_cond_wait(&queue->arrived, &queue->lock);
    }
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

/* Helps with the tasks until at most `most` have yet to be committed. */
static void work_down_to(struct task_queue *queue, size_t most)
{
    pthread_mutex_lock(&queue->lock);
    while (queue->submitted - queue->committed > most) {
        if (queue->claimed < queue->submitted)
            work_on_next(queue, 0);
        else
            pthread_cond_wait(&queue->freed, &queue->lock);
    }
    pthread_mutex_unlock(&queue->lock);
}

size_t task_queue_slot(struct task_queue *queue)
{
    work_down_to(queue, queue->slots - 1);
    return (size_t)(queue->submitted % queue->slots);
}

void task_queue_submit(struct task_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    const bool falls_behind = queue->claimed < queue->submitted++;
    pthread_cond_signal(&queue->arrived);
    pthread_mutex_unlock(&queue->lock);
    /* Threads start only as they are needed, so a small output has none. */
    if (falls_behind && queue->started + 1 < queue->tasks.workers &&
        thread_start(&queue->threads[queue->started], serve, queue) == 0)
        queue->started++;
}

void task_queue_drain(struct task_queue *queue)
{
    work_down_to(queue, 0);
}

void task_queue_free(struct task_queue *queue)
{
    task_queue_drain(queue);
    pthread_mutex_lock(&queue->lock);
    queue->closing = true;
    pthread_cond_broadcast(&queue->arrived);
    pthread_mutex_unlock(&queue->lock);
    for (uint32_t i = 0; i < queue->started; i++)
        pthread_join(queue->threads[i], NULL);
    pthread_cond_destroy(&queue->arrived);
    pthread_cond_destroy(&queue->freed);
    pthread_mutex_destroy(&queue->lock);
    free(queue);
}
