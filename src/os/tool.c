#include "os/tool.h"

#include "os/cleanup.h"
#include "os/fail.h"
#include "os/io.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#ifndef HAVE_ENVIRON
extern char **environ;
#endif

/* How POSIX lets posix_spawnp() report a failed exec, if not by its return value. */
enum { STATUS_NOT_RUN = 127 };

static _Noreturn void cannot_run(const struct tool *tool, int error)
{
    fail("%s: cannot run %s to %s it: %s%s", tool->file, tool->name,
         tool->direction == TOOL_COMPRESS ? "compress" : "decompress", strerror(error),
         error == ENOENT ? "; install it or add it to PATH" : "");
}

static void check(const struct tool *tool, int error)
{
    if (error != 0)
        cannot_run(tool, error);
}

void tool_start(struct tool *tool, int input, int output)
{
    /* The four tools agree on these flags. Not -q: gzip would hide why it failed. */
    char name[8];
    char flags[4];
    snprintf(name, sizeof name, "%s", tool->name);
    snprintf(flags, sizeof flags, "%s", tool->direction == TOOL_COMPRESS ? "-c" : "-dc");
    char *const arguments[] = {name, flags, NULL};

    int messages[2];
    if (!io_pipe(messages))
        cannot_run(tool, errno);
    tool->messages = messages[0];

    posix_spawn_file_actions_t actions;
    check(tool, posix_spawn_file_actions_init(&actions));
    check(tool, posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO));
    check(tool, posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO));
    check(tool, posix_spawn_file_actions_adddup2(&actions, messages[1], STDERR_FILENO));

    /* SIGUSR1 sent to our process group asks for progress, and must not kill the tool. */
    const sigset_t signals = cleanup_block_signals();
    sigset_t blocked = signals;
    sigaddset(&blocked, SIGUSR1);
    sigset_t reset;
    sigemptyset(&reset);
    sigaddset(&reset, SIGPIPE);
    posix_spawnattr_t attributes;
    check(tool, posix_spawnattr_init(&attributes));
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setsigdefault(&attributes, &reset);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

    check(tool, posix_spawnp(&tool->process, name, &actions, &attributes, arguments, environ));
    cleanup_add_child(tool->process);
    cleanup_restore_signals(&signals);

    close(messages[1]);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
}

static int reap(const struct tool *tool)
{
    int status = 0;
    while (waitpid(tool->process, &status, 0) < 0)
        if (errno != EINTR)
            fail_errno("%s: cannot wait for %s", tool->file, tool->name);
    cleanup_forget_child(tool->process);
    return status;
}

/* Reads until the tool exits, and keeps the start of what it said, on one line. */
static void read_messages(const struct tool *tool, char *text, size_t room)
{
    size_t size = 0;
    char chunk[256];
    for (ssize_t part; (part = io_read(tool->messages, chunk, sizeof chunk)) != 0;) {
        if (part < 0)
            fail_errno("%s: cannot read from %s", tool->file, tool->name);
        for (ssize_t i = 0; i < part && size + 1 < room; i++)
            if ((uint8_t)chunk[i] > ' ' || (size > 0 && text[size - 1] != ' '))
                text[size++] = (char)((uint8_t)chunk[i] > ' ' ? chunk[i] : ' ');
    }
    text[size > 0 && text[size - 1] == ' ' ? size - 1 : size] = '\0';
    close(tool->messages);
}

void tool_finish(struct tool *tool)
{
    char said[120];
    read_messages(tool, said, sizeof said);
    const int status = reap(tool);
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPIPE && tool->direction == TOOL_COMPRESS)
        fail_closed_pipe();
    if (WIFSIGNALED(status))
        fail("%s: %s was killed by signal %d", tool->file, tool->name, WTERMSIG(status));
    if (WEXITSTATUS(status) == STATUS_NOT_RUN)
        cannot_run(tool, ENOENT);
    /* Passing over what follows an archive is status 2 to gzip, but to bzip2 only a remark. */
    if (WEXITSTATUS(status) != 0 || strstr(said, "trailing garbage"))
        fail("%s: %s (%s ended with status %d%s%s)", tool->file,
             tool->direction == TOOL_COMPRESS ? "cannot write the compressed data"
                                              : "the compressed data is damaged or cut short",
             tool->name, WEXITSTATUS(status), *said ? ": " : "", said);
}

void tool_abandon(struct tool *tool)
{
    kill(tool->process, SIGKILL);
    close(tool->messages);
    reap(tool);
}
