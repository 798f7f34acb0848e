#include "os/cleanup.h"

#include "os/io.h"
#include "os/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

/* This leaves room for the tools that compress outputs and those that decompress inputs. */
enum { CLEANUP_CHILDREN_MAX = 2048 };

static const char *files[CLEANUP_FILES_MAX];
static _Atomic(pid_t) children[CLEANUP_CHILDREN_MAX];

/* The lock is an atomic variable, because a signal handler cannot take a mutex. The holder has all
 * signals blocked, so a handler that waits for the lock is always waiting for another thread. */
enum { UNLOCKED, LOCKED, CLEANED };
static atomic_int state;
static sigset_t holder_mask; /* The signal mask to restore when the lock is released. */

/* timeout(1) signals its child and then the child's group, so one request can arrive twice. A
 * signal that follows the first within this time is taken for the same request. */
enum { REPEAT_MILLISECONDS = 200 };

static atomic_int deferred_signal, deferred_pipe;
static _Atomic uint64_t deferred_at; /* When the first interrupt came, in milliseconds. */

static const int faults[] = {SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP};

static const int other_fatal[] = {
    SIGABRT,   SIGALRM, SIGPROF, SIGQUIT, SIGUSR2, SIGVTALRM, SIGXCPU,
#ifdef SIGEMT
    SIGEMT,
#endif
#ifdef SIGPOLL
    SIGPOLL,
#endif
#if defined SIGPWR && defined __linux__ /* elsewhere it is ignored by default */
    SIGPWR,
#endif
#ifdef SIGSTKFLT
    SIGSTKFLT,
#endif
};

static void handle(int signal_number, void (*handler)(int))
{
    struct sigaction action = {.sa_flags = SA_RESTART};
    action.sa_handler = handler;
    sigfillset(&action.sa_mask);
    sigaction(signal_number, &action, NULL);
}

/* Installs `handler` only if the signal's current handler is `present`. So a signal that nohup or a
 * background job ignores stays ignored, and a profiler keeps its handler. */
static void handle_if(int signal_number, void (*present)(int), void (*handler)(int))
{
    struct sigaction action;
    if (sigaction(signal_number, NULL, &action) == 0 && action.sa_handler == present)
        handle(signal_number, handler);
}

static void on_fatal_signal(int signal_number)
{
    cleanup_die(signal_number);
}

/* This takes a hundred system calls, so it waits until there may be something to clean up. */
static void handle_fatal_signals(void)
{
    for (size_t i = 0; i < LENGTH(faults); i++)
        handle_if(faults[i], SIG_DFL, on_fatal_signal);
    for (size_t i = 0; i < LENGTH(other_fatal); i++)
        handle_if(other_fatal[i], SIG_DFL, on_fatal_signal);
#ifdef SIGRTMIN
    for (int number = SIGRTMIN; number <= SIGRTMAX; number++)
        handle_if(number, SIG_DFL, on_fatal_signal);
#endif
}

void cleanup_init(void)
{
    /* Without a handler, process 1 of a container would not be ended by these. */
    handle_if(SIGINT, SIG_DFL, on_fatal_signal);
    handle_if(SIGTERM, SIG_DFL, on_fatal_signal);
    handle_if(SIGHUP, SIG_DFL, on_fatal_signal);
    /* Ignoring these two signals turns them into errors from write(), whose caller knows the file's
     * name. */
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
    /* If SIGCHLD were inherited as ignored, waitpid() would lose the children's statuses. */
    handle(SIGCHLD, SIG_DFL);
}

sigset_t cleanup_block_signals(void)
{
    sigset_t blocked;
    sigset_t saved;
    sigfillset(&blocked);
    for (size_t i = 0; i < LENGTH(faults); i++)
        sigdelset(&blocked, faults[i]);
    pthread_sigmask(SIG_SETMASK, &blocked, &saved);
    return saved;
}

void cleanup_restore_signals(const sigset_t *saved)
{
    pthread_sigmask(SIG_SETMASK, saved, NULL);
}

/* Takes the lock, with all signals blocked. Once the cleanup has run, only a caller that is
 * `ending` the run gets the lock; any other waits until the process exits. */
static void acquire(bool ending)
{
    sigset_t all;
    sigfillset(&all);
    for (;;) {
        sigset_t saved;
        pthread_sigmask(SIG_SETMASK, &all, &saved);
        int expected = ending && state == CLEANED ? CLEANED : UNLOCKED;
        if (atomic_compare_exchange_strong(&state, &expected, LOCKED)) {
            holder_mask = saved;
            return;
        }
        cleanup_restore_signals(&saved);
        io_wait(NULL, 0, IO_READ, 1); /* Sleep for a millisecond. */
    }
}

static void release(int next)
{
    const int error = errno;
    const sigset_t saved = holder_mask;
    state = next;
    cleanup_restore_signals(&saved);
    errno = error;
}

void cleanup_lock(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, handle_fatal_signals);
    acquire(false);
}

void cleanup_unlock(void)
{
    release(UNLOCKED);
}

bool cleanup_safe_pipe(int ends[2])
{
    cleanup_lock();
    const bool made = pipe(ends) == 0;
    for (size_t i = 0; made && i < 2; i++)
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    cleanup_unlock();
    return made;
}

/* Files are mostly added and forgotten in order, so a search starts where the last one ended. */
static void swap_file(const char *from, const char *to)
{
    static size_t at;
    for (size_t tried = 0; tried < LENGTH(files); tried++, at = (at + 1) % LENGTH(files)) {
        if (files[at] == from) {
            files[at] = to;
            return;
        }
    }
}

void cleanup_add_file(const char *path)
{
    swap_file(NULL, path);
}

void cleanup_forget_file(const char *path)
{
    swap_file(path, NULL);
}

static void swap_child(pid_t from, pid_t to)
{
    for (size_t i = 0; i < LENGTH(children); i++) {
        pid_t expected = from;
        if (atomic_compare_exchange_strong(&children[i], &expected, to))
            return;
    }
}

void cleanup_add_child(pid_t child)
{
    swap_child(0, child);
}

void cleanup_forget_child(pid_t child)
{
    swap_child(child, 0);
}

void cleanup_kill_child(pid_t child)
{
    kill(child, SIGKILL); /* The child may not have made its process group yet. */
    kill(-child, SIGKILL);
}

static void on_interrupt(int signal_number)
{
    const int saved = errno;
    if (deferred_signal == 0) {
        deferred_at = machine_milliseconds();
        deferred_signal = signal_number;
        (void)io_write(deferred_pipe, "", 1);
    } else if (machine_milliseconds() - deferred_at >= REPEAT_MILLISECONDS) {
        cleanup_die(signal_number);
    }
    errno = saved;
}

int cleanup_defer_interrupts(void)
{
    int ends[2];
    if (!cleanup_safe_pipe(ends))
        return -1;
    deferred_pipe = ends[1];
    handle_if(SIGINT, on_fatal_signal, on_interrupt);
    handle_if(SIGTERM, on_fatal_signal, on_interrupt);
    return ends[0];
}

int cleanup_interrupted(void)
{
    return deferred_signal;
}

static void remove_all(void)
{
    for (size_t i = 0; i < LENGTH(files); i++) {
        if (!files[i])
            continue;
        unlink(files[i]);
        files[i] = NULL;
    }
    for (size_t i = 0; i < LENGTH(children); i++) {
        const pid_t child = atomic_exchange(&children[i], 0);
        if (child <= 0)
            continue;
        cleanup_kill_child(child);
        while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
}

void cleanup_run(void)
{
    acquire(true);
    remove_all();
    release(CLEANED);
}

void cleanup_die(int signal_number)
{
    /* The lock is never released, so that no other thread can report a child's death and exit
     * first. */
    acquire(true);
    remove_all();
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, signal_number);
    handle(signal_number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    SAVE_COVERAGE();
    raise(signal_number);
    _exit(128 + signal_number); /* Process 1 of a container survives its own signals. */
}
