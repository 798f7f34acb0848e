/* Prints messages on standard error, and ends the run after an error.
 *
 * Each message is escaped as a whole, so callers can pass a user's text to "%s" unchanged. The
 * functions that do not return first remove the files and children registered with cleanup.h. Any
 * thread may call them. */
#ifndef DEAL_OS_FAIL_H
#define DEAL_OS_FAIL_H

#include "base/escape.h"

/* Reports a failure of the input or the system, and exits with status 1. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);

/* Like fail(), but appends the description of errno. */
_Noreturn void fail_errno(const char *format, ...) PRINTF_LIKE(1, 2);

struct location {
    const char *file;
    uint64_t line; /* The line number, counting from 1. */
};

/* Like fail(), but starts the message with "FILE: line N: ". */
_Noreturn void fail_at(struct location location, const char *format, ...) PRINTF_LIKE(2, 3);

/* Reports a mistake on the command line, and exits with status 2. */
_Noreturn void fail_usage(const char *format, ...) PRINTF_LIKE(1, 2);

/* Ends the run silently, by SIGPIPE. This is for when the reader of an output has gone. */
_Noreturn void fail_closed_pipe(void);

void warning(const char *format, ...) PRINTF_LIKE(1, 2);

/* Prints one "name: value" line of the --verbose report. */
void remark(const char *name, const char *value);

#endif
