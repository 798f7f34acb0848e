#include "os/tool.h"

#include "os/cleanup.h"
#include "os/fail.h"
#include "os/io.h"
#include "os/threads.h"

#include <errno.h>
#include <inttypes.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* POSIX lets posix_spawnp() report a failed exec by this exit status instead of by its return
 * value. */
enum { STATUS_NOT_RUN = 127 };

#define MESSAGE_MAX (4 * KIB)

static uint32_t threads_for[] = {[TOOL_COMPRESS] = 1, [TOOL_DECOMPRESS] = 1};

void tool_set_threads(enum tool_direction direction, uint32_t threads)
{
    threads_for[direction] = MAX(threads, 1);
}

static bool is_on_path(const char *name)
{
    for (const char *rest = getenv("PATH"); rest && *rest; rest += *rest == ':') {
        const size_t size = strcspn(rest, ":");
        char file[4 * KIB];
        if (size > 0 && size < sizeof file &&
            (size_t)snprintf(file, sizeof file, "%.*s/%s", (int)size, rest, name) < sizeof file &&
            access(file, X_OK) == 0)
            return true;
        rest += size;
    }
    return false;
}

static void explain_not_run(const struct tool *tool, int error, char *message, size_t room)
{
    snprintf(message, room, "%s: cannot run %s to %s it: %s%s", tool->file, tool->name,
             tool->direction == TOOL_COMPRESS ? "compress" : "decompress", strerror(error),
             error == ENOENT ? "; install it or add it to PATH" : "");
}

static void check(const struct tool *tool, int error)
{
    if (error == 0)
        return;
    char message[MESSAGE_MAX];
    explain_not_run(tool, error, message, sizeof message);
    fail("%s", message);
}

/* Reads until the tool exits, and keeps the start of what it said, on one line. */
static void *listen_to(void *argument)
{
    struct tool *const tool = argument;
    char *const text = tool->said;
    size_t size = 0;
    char chunk[4 * KIB];
    ssize_t part;
    while ((part = io_read(tool->messages, chunk, sizeof chunk)) > 0)
        for (ssize_t i = 0; i < part && size + 1 < sizeof tool->said; i++)
            /* Each run of white space and control characters becomes one space. */
            if ((uint8_t)chunk[i] > ' ' || (size > 0 && text[size - 1] != ' '))
                text[size++] = (char)((uint8_t)chunk[i] > ' ' ? chunk[i] : ' ');
    tool->listener_error = part < 0 ? errno : 0;
    text[size > 0 && text[size - 1] == ' ' ? size - 1 : size] = '\0';
    close(tool->messages);
    return NULL;
}

/* Signals for our process group are ours to act on: we may want to finish the output first.
 * Blocking them is not enough, since xz unblocks them, so the tool also gets a group of its own. */
static void set_signals(const struct tool *tool, posix_spawnattr_t *attributes)
{
    static const int ours[] = {SIGINT, SIGTERM, SIGUSR1, SIGTTOU};
    sigset_t blocked;
    sigemptyset(&blocked);
    for (size_t i = 0; i < LENGTH(ours); i++)
        sigaddset(&blocked, ours[i]);
    /* lbzip2 tells its main thread of an error by this signal, and would hang without it. */
    if (strcmp(tool->name, "lbzip2") == 0)
        sigdelset(&blocked, SIGUSR1);
    sigset_t reset;
    sigemptyset(&reset);
    sigaddset(&reset, SIGPIPE);
    posix_spawnattr_setsigmask(attributes, &blocked);
    posix_spawnattr_setsigdefault(attributes, &reset);
    posix_spawnattr_setpgroup(attributes, 0);
    posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
                                             POSIX_SPAWN_SETPGROUP);
}

static void spawn(struct tool *tool, const posix_spawn_file_actions_t *actions)
{
    /* All the tools accept these flags. -q is left out, because gzip would then hide why it
     * failed. */
    const bool compress = tool->direction == TOOL_COMPRESS;
    char name[8];
    char flags[4];
    snprintf(name, sizeof name, "%s", tool->name);
    snprintf(flags, sizeof flags, "%s", compress ? "-c" : "-dc");
    char option[16] = "";
    if (!compress && strcmp(name, "zstd") == 0)
        snprintf(option, sizeof option, TOOL_ZSTD_WINDOW);
    if (strcmp(name, "lbzip2") == 0)
        snprintf(option, sizeof option, "-n%" PRIu32, threads_for[tool->direction]);
    char *const arguments[] = {name, flags, *option ? option : NULL, NULL};

    posix_spawnattr_t attributes;
    check(tool, posix_spawnattr_init(&attributes));
    set_signals(tool, &attributes);
    char **const environment = tool_environment(tool->direction, threads_for[tool->direction]);

    cleanup_lock();
    const int error =
        posix_spawnp(&tool->process, name, actions, &attributes, arguments, environment);
    if (error == 0)
        cleanup_add_child(tool->process);
    cleanup_unlock();

    free(environment);
    posix_spawnattr_destroy(&attributes);
    check(tool, error);
}

void tool_start(struct tool *tool, int input, int output)
{
    if (strcmp(tool->name, "bzip2") == 0 && threads_for[tool->direction] > 1 &&
        is_on_path("lbzip2"))
        tool->name = "lbzip2";
    int messages[2];
    if (!cleanup_safe_pipe(messages))
        check(tool, errno);
    tool->messages = messages[0];

    posix_spawn_file_actions_t actions;
    check(tool, posix_spawn_file_actions_init(&actions));
    check(tool, posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO));
    check(tool, posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO));
    check(tool, posix_spawn_file_actions_adddup2(&actions, messages[1], STDERR_FILENO));
    spawn(tool, &actions);
    posix_spawn_file_actions_destroy(&actions);
    close(messages[1]);
    check(tool, thread_start(&tool->listener, listen_to, tool));
}

static int reap(const struct tool *tool)
{
    pthread_join(tool->listener, NULL);
    int status = 0;
    while (waitpid(tool->process, &status, 0) < 0)
        if (errno != EINTR)
            fail_errno("%s: cannot wait for %s", tool->file, tool->name);
    cleanup_forget_child(tool->process);
    return status;
}

static bool succeeded(const struct tool *tool, int status, char *message, size_t room)
{
    if (tool->listener_error != 0)
        snprintf(message, room, "%s: cannot read from %s: %s", tool->file, tool->name,
                 strerror(tool->listener_error));
    else if (WIFSIGNALED(status))
        snprintf(message, room, "%s: %s was killed by signal %d", tool->file, tool->name,
                 WTERMSIG(status));
    else if (WEXITSTATUS(status) == STATUS_NOT_RUN)
        explain_not_run(tool, ENOENT, message, room);
    /* Garbage after the end of an archive makes gzip exit with status 2, but bzip2 only prints a
     * warning. */
    else if (WEXITSTATUS(status) != 0 || strstr(tool->said, "trailing garbage"))
        snprintf(message, room, "%s: %s (%s ended with status %d%s%s)", tool->file,
                 tool->direction == TOOL_COMPRESS ? "cannot write the compressed data"
                                                  : TOOL_DAMAGED,
                 tool->name, WEXITSTATUS(status), *tool->said ? ": " : "", tool->said);
    else
        return true;
    return false;
}

bool tool_wait(struct tool *tool, char *message, size_t room)
{
    return succeeded(tool, reap(tool), message, room);
}

void tool_finish(struct tool *tool)
{
    int status = reap(tool); /* Not const: macOS's macros would cast that away. */
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPIPE && tool->direction == TOOL_COMPRESS &&
        tool->listener_error == 0)
        fail_closed_pipe();
    char message[MESSAGE_MAX];
    if (!succeeded(tool, status, message, sizeof message))
        fail("%s", message);
}

void tool_abandon(struct tool *tool)
{
    cleanup_kill_child(tool->process);
    reap(tool);
}
