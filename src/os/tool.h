/* The system's compression tools, run as filters: by argument vector, never through a shell.
 * Any thread may start one. */
#ifndef DEAL_OS_TOOL_H
#define DEAL_OS_TOOL_H

#include "os/tool_environment.h"

#include <pthread.h>
#include <sys/types.h>

/* The phrase that marks a message as blaming the data rather than the tool. */
#define TOOL_DAMAGED "the compressed data is damaged or cut short"

/* zstd decodes a window above 128 MiB only with --long, and a 32-bit zstd refuses --long=31. */
#if SIZE_MAX > UINT32_MAX
#define TOOL_ZSTD_WINDOW "--long=31"
#else
#define TOOL_ZSTD_WINDOW "--long=30"
#endif

/* A running tool. The caller sets `name`, `file` and `direction`. The struct must not move while
 * the tool runs. */
struct tool {
    const char *name; /* gzip, bzip2, xz (which reads .lzma too) or zstd; looked up on PATH */
    const char *file; /* The name of the file being compressed or decompressed, for messages. */
    enum tool_direction direction;
    pid_t process;
    /* The pipe from the tool's standard error. The `listener` thread drains it, so that the tool
     * never blocks on it. */
    int messages;
    pthread_t listener;
    int listener_error; /* The errno of a failed read from `messages`, or 0. */
    char said[120];     /* The start of what the tool wrote to standard error, on one line. */
};

/* Says how many threads each tool may use from now on. That is 1 at first. */
void tool_set_threads(enum tool_direction direction, uint32_t threads);

/* Starts the tool, reading from `input` and writing to `output`. The caller still owns both
 * descriptors. One further descriptor stays open until the tool ends. SIGINT, SIGTERM and SIGUSR1
 * do not reach the tool. In place of bzip2 it runs lbzip2, if that is on PATH and may use several
 * threads, and changes `name` to say so. */
void tool_start(struct tool *tool, int input, int output);

/* Waits for the tool to exit, and returns true if it succeeded. Otherwise it fills `message` with
 * an explanation that quotes the tool's standard error. */
bool tool_wait(struct tool *tool, char *message, size_t room);

/* Like tool_wait(), but ends the run if the tool failed. */
void tool_finish(struct tool *tool);

/* Kills the tool and waits for it, when its work is no longer wanted. */
void tool_abandon(struct tool *tool);

#endif
