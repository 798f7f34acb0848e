/* The files named on the command line, and what it takes to read each a second time. */
#ifndef DEAL_INPUT_STREAM_INPUTS_H
#define DEAL_INPUT_STREAM_INPUTS_H

#include "os/io.h"

struct input {
    const char *path; /* NULL for standard input */
    const char *name; /* for messages */
    struct stat status;
    bool regular; /* it can be read at any offset, and again */

    /* Where a first reading found its bytes: in the file if it is regular, else in the spool. */
    bool begun, complete;
    uint64_t start, end;
};

struct inputs {
    struct input *list;
    size_t count;
    bool rereadable; /* all of them can be started again without the spool */
    bool twice;      /* set before reading: copy to the spool whatever cannot be read again */
    int spool;       /* or -1 */
    uint64_t spool_size;
};

/* Checks that every file is there, so that a misspelt name fails before any work or output. No
 * paths, or "-", mean standard input. If a missing name is a number, the message ends with
 * `advice`, if set, and that number. */
void inputs_init(struct inputs *inputs, char *const *paths, size_t count, const char *advice);
void inputs_free(struct inputs *inputs);

/* In bytes, or 0 if it is not known. */
uint64_t inputs_size(const struct inputs *inputs);

/* The input that is this file, or NULL. */
const struct input *inputs_find(const struct inputs *inputs, const struct stat *file);

/* Returns a descriptor for input_close(). It is an error if the name has gone to another file since
 * the first time. */
int input_open(struct input *input);
void input_close(const struct input *input, int fd);

/* Reads exactly `size` bytes that were there a moment ago. Any thread may call it. */
void input_read_at(const struct input *input, int fd, void *into, size_t size, uint64_t offset);

_Noreturn void input_fail_truncated(const struct input *input);

#endif
