/* Tests lines against a POSIX extended regular expression, byte by byte, in the C locale. */
#ifndef DEAL_SCAN_PATTERN_H
#define DEAL_SCAN_PATTERN_H

#include "base/span.h"

struct pattern;

/* A bad expression, or one from another dialect, is a usage error that names `option`. */
struct pattern *pattern_compile(const char *option, const char *text);

/* Tests `line` as far as any NUL. It has no line end, and needs a buffer's slack. `worker` is below
 * THREADS_MAX, and one thread at a time may use each number. */
bool pattern_matches(struct pattern *pattern, uint32_t worker, struct span line);

/* Takes NULL too. */
void pattern_free(struct pattern *pattern);

#endif
