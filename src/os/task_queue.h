/* Tasks that arrive one by one, are worked on by any thread, and are committed in order.
 *
 * The owner fills a slot and submits it. Whenever it has to wait, it works on tasks itself, so a
 * thread that fails to start costs only time. One thread at a time may be the owner. */
#ifndef DEAL_OS_TASK_QUEUE_H
#define DEAL_OS_TASK_QUEUE_H

#include "os/threads.h"

/* Slots are numbered from 0. There are this many for each worker. */
enum { SLOTS_PER_WORKER = 3, SLOTS_MAX = SLOTS_PER_WORKER * THREADS_MAX };

/* `tasks.count` is not used, and a task's number is that of its slot. The owner is worker 0.
 * `tasks.commit` is called for one task at a time, by any worker, while the owner goes on. */
struct task_queue *task_queue_new(struct tasks tasks);

/* Returns the slot for the next task. If none is free, it helps until one is. */
size_t task_queue_slot(struct task_queue *queue);
void task_queue_submit(struct task_queue *queue);

/* Returns when every task has been committed. */
void task_queue_drain(struct task_queue *queue);

/* Drains the queue, and ends its threads. */
void task_queue_free(struct task_queue *queue);

#endif
