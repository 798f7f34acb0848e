/* Messages on standard error, and the one way that a run ends early.
 *
 * Each message is escaped as a whole, so callers pass users' text to "%s" as it is. The functions
 * that do not return undo what cleanup.h has on record, and any thread may call them. */
#ifndef DEAL_OS_FAIL_H
#define DEAL_OS_FAIL_H

#include "base/escape.h"

/* Status 1: a failure of the input or the system. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);

/* The same, followed by the text of errno. */
_Noreturn void fail_errno(const char *format, ...) PRINTF_LIKE(1, 2);

struct place {
    const char *file;
    uint64_t line; /* from 1 */
};

/* The same, after "FILE: line N: ". */
_Noreturn void fail_at(struct place place, const char *format, ...) PRINTF_LIKE(2, 3);

/* Status 2: a mistake on the command line. */
_Noreturn void fail_usage(const char *format, ...) PRINTF_LIKE(1, 2);

/* Ends silently, by SIGPIPE. */
_Noreturn void fail_closed_pipe(void);

void warning(const char *format, ...) PRINTF_LIKE(1, 2);

/* One "name: value" line of --verbose. */
void remark(const char *name, const char *value);

#endif
