/* What a digest keeps of a record that it may show: a little text that is safe to print. */
#ifndef DEAL_DIGEST_EXAMPLE_H
#define DEAL_DIGEST_EXAMPLE_H

#include "data/buffer.h"

/* No line of an example is shown wider than this. */
enum { EXAMPLE_COLUMNS_MAX = 240 };

struct example {
    uint64_t key, number;
    uint64_t other_lines; /* How many of the record's lines are neither of the two below. */
    /* Valid UTF-8 without control characters, which lies in `bytes`. `cause` is the later line of
     * an entry that best tells what went wrong, and may be empty. */
    struct span text, cause;
    uint8_t bytes[]; /* With a buffer's slack, which the lexicon needs. */
};

/* Returns an example for the caller to free. `line` is the first line of `record`, which needs a
 * buffer's slack. The key and the number are left for the caller to set. */
struct example *example_new(struct span line, struct span record);

/* Returns the start of an example's text that fits in so many columns of a terminal. */
struct span example_clip(struct span text, size_t columns);

/* Appends the example's first line, which the caller is to clip to so many columns. If a long
 * prefix, of a time, a thread and so on, would then hide the message, "..." stands in place of its
 * start. */
void example_show(const struct example *example, size_t columns, struct buffer *into);

#endif
