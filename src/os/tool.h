/* The system's compression tools, run as filters: by argument vector, never through a shell. */
#ifndef DEAL_OS_TOOL_H
#define DEAL_OS_TOOL_H

#include "base/platform.h"

#include <sys/types.h>

enum tool_direction { TOOL_COMPRESS, TOOL_DECOMPRESS };

struct tool {
    const char *name; /* gzip, bzip2, xz or zstd; looked up on PATH */
    const char *file; /* whose data it handles, for messages */
    enum tool_direction direction;
    pid_t process;
    int messages; /* its standard error */
};

/* Starts it between two descriptors, which stay the caller's.  */
void tool_start(struct tool *tool, int input, int output);

/* Waits for it, and ends the run with its words unless it succeeded. */
void tool_finish(struct tool *tool);

/* Stops it when its work is no longer wanted. */
void tool_abandon(struct tool *tool);

#endif
