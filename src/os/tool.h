/* The system's compression tools, run as filters: by argument vector, never through a shell.
 * Any thread may start one. */
#ifndef DEAL_OS_TOOL_H
#define DEAL_OS_TOOL_H

#include "base/platform.h"

#include <pthread.h>
#include <sys/types.h>

/* The words of a message that blames the data, and not the tool. */
#define TOOL_DAMAGED "the compressed data is damaged or cut short"

enum tool_direction { TOOL_COMPRESS, TOOL_DECOMPRESS };

/* The caller sets the first three members. It must not move while the tool runs. */
struct tool {
    const char *name; /* gzip, bzip2, xz (which reads .lzma too) or zstd; looked up on PATH */
    const char *file; /* whose data it handles, for messages */
    enum tool_direction direction;
    pid_t process;
    /* A thread drains its standard error, so that it never blocks there, and keeps the start. */
    int messages;
    pthread_t listener;
    int listener_error;
    char said[120];
};

/* Starts it between two descriptors, which stay the caller's. It holds one more until it ends.
 * SIGINT, SIGTERM and SIGUSR1 do not reach it. */
void tool_start(struct tool *tool, int input, int output);

/* Waits for it. Unless it succeeded, returns false with a message that has its words. */
bool tool_wait(struct tool *tool, char *message, size_t room);

/* The same, but ends the run with that message. */
void tool_finish(struct tool *tool);

/* Stops it when its work is no longer wanted. */
void tool_abandon(struct tool *tool);

#endif
