/* In the name of an output, {} stands for the name of a part. If the name has none, a run of zeros
 * in braces, such as {000}, stands for the part's number, padded to that width. */
#ifndef DEAL_BASE_PLACEHOLDER_H
#define DEAL_BASE_PLACEHOLDER_H

#include "base/span.h"

/* Returns the first placeholder at or after `rest`, which points into `pattern`, or SPAN_NONE. */
static inline struct span placeholder_find(const char *pattern, const char *rest)
{
    const bool by_name = strstr(pattern, "{}") != NULL;
    for (; (rest = strchr(rest, '{')); rest++) {
        const size_t zeros = by_name ? 0 : strspn(rest + 1, "0");
        if (rest[1 + zeros] == '}')
            return (struct span){(const uint8_t *)rest, zeros + 2};
    }
    return SPAN_NONE;
}

#endif
