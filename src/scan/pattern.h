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

/* Makes a pattern that matches wherever any of `count` expressions does. One that is invalid, too
 * large or from another dialect is a usage error that names `option`. */
struct pattern *pattern_compile(const char *option, const char *const *texts, size_t count);

/* Tests `line` as far as any NUL. The line has no line end, and needs a buffer's slack. `worker` is
 * below THREADS_MAX, and one thread at a time may use each number. */
bool pattern_matches(struct pattern *pattern, uint32_t worker, struct span line);

/* Whether only the main thread may test lines. Back-references are left to the C library, whose
 * recursion needs more stack than the other threads have. False for NULL. */
bool pattern_needs_main_thread(const struct pattern *pattern);

/* Takes NULL too. */
void pattern_free(struct pattern *pattern);

#endif
