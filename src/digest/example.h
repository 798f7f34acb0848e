/* What a digest keeps of an entry that it may show. */
#ifndef DEAL_DIGEST_EXAMPLE_H
#define DEAL_DIGEST_EXAMPLE_H

#include "base/span.h"

/* An entry's kind is made of at most so many of its lines: the first, its details and its
 * exceptions. */
enum { KEPT_MAX = 6 };

/* The most bytes that an example has of one of those lines, and of the whole entry. */
enum { EXAMPLE_TEXT_MAX = 16 * 1024 };

struct example {
    uint64_t key, number; /* `number` counts the entries before it. */
    const char *file;
    uint64_t line;
    uint64_t line_count; /* Of the whole entry, without its blank lines. */
    size_t size;         /* The memory that it takes. */
    /* These are as the log has them. `whole` is empty unless it was asked for.
     */
    struct span kept[KEPT_MAX], whole;
};

/* Copies at most `limit` bytes of a line to `into`: its start and its end. Returns the copy. */
struct span example_copy_line(uint8_t *into, struct span line, size_t limit);

/* Returns a copy of `draft`, whose spans may point anywhere, for the caller to free. Each span is
 * cut to `limit` bytes, or a later line to a quarter of that. The copies have a buffer's slack. */
struct example *example_new(const struct example *draft, size_t limit);

#endif
