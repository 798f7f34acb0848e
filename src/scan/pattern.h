/* Tests lines against POSIX extended regular expressions, byte by byte, whatever the locale. */
#ifndef DEAL_SCAN_PATTERN_H
#define DEAL_SCAN_PATTERN_H

#include "base/span.h"

struct pattern;

enum { EXPRESSIONS_MAX = 256 };

struct expressions {
    const char *texts[EXPRESSIONS_MAX];
    size_t count;
};

/* Returns a pattern that matches wherever any of the `count` expressions does. The caller frees it
 * with pattern_free(). An expression that is invalid, too large or from another dialect ends the
 * run with a usage error that names `option`. */
struct pattern *pattern_compile(const char *option, const char *const *texts, size_t count);

/* Returns true if the pattern matches in `line`. A NUL ends the line. The line must not include its
 * line end, and must be followed by BUFFER_SLACK readable bytes. `worker` is below THREADS_MAX, and
 * only one thread at a time may use each number. */
bool pattern_matches(struct pattern *pattern, uint32_t worker, struct span line);

/* Returns true if only the main thread may test lines. That is so if there are back-references:
 * they are left to the C library, whose recursion needs more stack than the other threads have.
 * Returns false if `pattern` is NULL. */
bool pattern_needs_main_thread(const struct pattern *pattern);

/* Frees the pattern. Does nothing if `pattern` is NULL. */
void pattern_free(struct pattern *pattern);

#endif
