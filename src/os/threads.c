#include "os/threads.h"

#include "os/cleanup.h"

/* The usual 8 MiB would count against `ulimit -v`. */
#define STACK_SIZE (256 * KIB)

int thread_start(pthread_t *thread, void *(*body)(void *), void *argument)
{
    pthread_attr_t attributes;
    int error = pthread_attr_init(&attributes);
    if (error != 0)
        return error;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    const sigset_t signals = cleanup_block_signals();
    error = pthread_create(thread, &attributes, body, argument);
    cleanup_restore_signals(&signals);
    pthread_attr_destroy(&attributes);
    return error;
}

enum { LOCK_SPINS = 200, EVENT_SPINS = 2000 };

static void relax(void)
{
#ifdef HAVE_X86
    __builtin_ia32_pause();
#endif
}

void thread_lock(pthread_mutex_t *lock)
{
    for (uint32_t spin = 0; spin < LOCK_SPINS; spin++, relax())
        if (pthread_mutex_trylock(lock) == 0)
            return;
    pthread_mutex_lock(lock);
}

void event_signal(struct event *event)
{
    atomic_fetch_add_explicit(&event->signals, 1, memory_order_relaxed);
    pthread_cond_signal(&event->condition);
}

void event_wait(struct event *event, pthread_mutex_t *lock)
{
    const uint32_t before = event->signals;
    pthread_mutex_unlock(lock);
    for (uint32_t spin = 0; spin < EVENT_SPINS && event->signals == before; spin++)
        relax();
    thread_lock(lock);
    if (event->signals == before)
        pthread_cond_wait(&event->condition, lock);
}

void event_free(struct event *event)
{
    pthread_cond_destroy(&event->condition);
}

struct team {
    const struct tasks *tasks;
    atomic_uint joined;
    atomic_size_t claimed;
    size_t committed;
    pthread_mutex_t lock;
    pthread_cond_t turn;
};

static void commit_in_turn(struct team *team, uint32_t worker, size_t task)
{
    pthread_mutex_lock(&team->lock);
    while (team->committed != task)
        pthread_cond_wait(&team->turn, &team->lock);
    team->tasks->commit(team->tasks->context, worker, task);
    team->committed++;
    pthread_cond_broadcast(&team->turn);
    pthread_mutex_unlock(&team->lock);
}

static void work_through(struct team *team, uint32_t worker)
{
    const struct tasks *const tasks = team->tasks;
    for (size_t task; (task = atomic_fetch_add(&team->claimed, 1)) < tasks->count;) {
        tasks->work(tasks->context, worker, task);
        if (tasks->commit)
            commit_in_turn(team, worker, task);
    }
}

static void *join_team(void *argument)
{
    struct team *const team = argument;
    work_through(team, atomic_fetch_add(&team->joined, 1) + 1);
    return NULL;
}

void tasks_run(const struct tasks *tasks)
{
    struct team team = {
        .tasks = tasks, .lock = PTHREAD_MUTEX_INITIALIZER, .turn = PTHREAD_COND_INITIALIZER};
    pthread_t threads[THREADS_MAX];
    uint32_t started = 0;
    while (started + 1 < tasks->workers && thread_start(&threads[started], join_team, &team) == 0)
        started++;
    work_through(&team, 0);
    for (uint32_t i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    pthread_cond_destroy(&team.turn);
    pthread_mutex_destroy(&team.lock);
}
