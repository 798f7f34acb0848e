#include "os/fail.h"

#include "os/cleanup.h"
#include "os/io.h"
#include "os/progress.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

enum { STATUS_FAILURE = 1, STATUS_USAGE = 2 };

/* Nothing here allocates: running out of memory is one of the things to report. */
#define MESSAGE_MAX (8 * KIB)

static void say(const char *prefix, const char *text)
{
    char line[MESSAGE_MAX];
    size_t size = (size_t)snprintf(line, sizeof line, "%s: ", prefix);
    struct span rest = span_of(text);
    progress_clear();
    do {
        size += escape(&rest, line + size, sizeof line - size - 1);
        if (rest.size == 0)
            line[size++] = '\n';
        (void)io_write(STDERR_FILENO, line, size);
        size = 0;
    } while (rest.size > 0);
}

PRINTF_LIKE(2, 0)
static void say_between(const char *before, const char *format, va_list values, const char *after)
{
    char text[MESSAGE_MAX];
    snprintf(text, sizeof text / 2, "%s", before);
    vsnprintf(text + strlen(text), sizeof text / 2, format, values);
    snprintf(text + strlen(text), sizeof text - strlen(text), "%s", after);
    say("deal", text);
}

/* Cleans up before the process ends. Only the first thread to call this returns; any other waits
 * here until the process has ended. */
static void begin_ending(void)
{
    static atomic_flag ending = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&ending))
        pause();
    progress_stop();
    cleanup_run();
}

PRINTF_LIKE(3, 0)
static _Noreturn void end(int status, const char *before, const char *format, va_list values,
                          const char *after)
{
    begin_ending();
    say_between(before, format, values, after);
    SAVE_COVERAGE();
    _exit(status);
}

void fail(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    end(STATUS_FAILURE, "", format, values, "");
}

void fail_errno(const char *format, ...)
{
    char cause[128];
    snprintf(cause, sizeof cause, ": %s", strerror(errno));
    va_list values;
    va_start(values, format);
    end(STATUS_FAILURE, "", format, values, cause);
}

void fail_at(struct location location, const char *format, ...)
{
    char where[MESSAGE_MAX / 2];
    snprintf(where, sizeof where, "%s: line %" PRIu64 ": ", location.file, location.line);
    va_list values;
    va_start(values, format);
    end(STATUS_FAILURE, where, format, values, "");
}

void fail_usage(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    end(STATUS_USAGE, "", format, values, "");
}

void fail_closed_pipe(void)
{
    begin_ending();
    cleanup_die(SIGPIPE);
}

void warning(const char *format, ...)
{
    va_list values;
    va_start(values, format);
    say_between("warning: ", format, values, "");
    va_end(values);
}

void remark(const char *name, const char *value)
{
    say(name, value);
}
