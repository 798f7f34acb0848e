#include "os/cleanup.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

static _Atomic(const char *) files[2]; /* --output and --rest */
static _Atomic(pid_t) children[CLEANUP_CHILDREN_MAX];

static void handle(int signal_number, void (*handler)(int))
{
    struct sigaction action = {0};
    action.sa_handler = handler;
    sigfillset(&action.sa_mask);
    sigaction(signal_number, &action, NULL);
}

static void on_fatal_signal(int signal_number)
{
    cleanup_run();
    cleanup_die(signal_number);
}

void cleanup_init(void)
{
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGXCPU, SIGUSR2};
    for (size_t i = 0; i < LENGTH(fatal); i++) {
        /* A signal that nohup or a background job ignores stays ignored. */
        struct sigaction inherited;
        if (sigaction(fatal[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            handle(fatal[i], on_fatal_signal);
    }
    /* These two arrive as errors from write(), where the file's name is known. */
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
    /* If our parent ignored this one, waitpid() would lose the children's statuses. */
    handle(SIGCHLD, SIG_DFL);
}

sigset_t cleanup_block_signals(void)
{
    sigset_t all;
    sigset_t saved;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &saved);
    return saved;
}

void cleanup_restore_signals(const sigset_t *saved)
{
    pthread_sigmask(SIG_SETMASK, saved, NULL);
}

static void swap_file(const char *from, const char *to)
{
    for (size_t i = 0; i < LENGTH(files); i++) {
        const char *expected = from;
        if (atomic_compare_exchange_strong(&files[i], &expected, to))
            return;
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

void cleanup_run(void)
{
    for (size_t i = 0; i < LENGTH(files); i++) {
        const char *const path = atomic_load(&files[i]);
        if (path)
            unlink(path);
    }
    for (size_t i = 0; i < LENGTH(children); i++) {
        const pid_t child = atomic_exchange(&children[i], 0);
        if (child > 0 && kill(child, SIGKILL) == 0)
            while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
                continue;
    }
}

void cleanup_die(int signal_number)
{
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, signal_number);
    handle(signal_number, SIG_DFL);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    SAVE_COVERAGE();
    raise(signal_number);
    _exit(128 + signal_number); /* process 1 of a container survives its own signals */
}
