/* Decides most lines for a regular expression without running it.
 *
 * Each way through the expression's alternatives gives a sequence of byte classes that a match must
 * hold. A line with none of them cannot match. If a sequence is all that its way asks for, as with
 * ^[0-9]{4}- and ERROR|FATAL, a line that has it does match. */
#ifndef DEAL_SCAN_PREFILTER_H
#define DEAL_SCAN_PREFILTER_H

#include "base/span.h"

enum { SEQUENCE_MAX = 64, SEQUENCES_MAX = 32 };

/* A place in a sequence, and a range that holds all the bytes allowed there. */
struct landmark {
    uint8_t place, low, high;
};

struct sequence {
    size_t size;
    bool anchored;   /* it must start the line */
    bool sufficient; /* to find it is to match */
    bool has_landmarks;
    struct landmark landmarks[2]; /* the narrowest places, which a search tests first */
    uint64_t places[256];         /* bit i is set if place i allows this byte */
};

struct prefilter {
    size_t count;
    struct sequence sequences[SEQUENCES_MAX];
};

enum verdict { VERDICT_NO, VERDICT_MAYBE, VERDICT_YES };

/* `text` is an expression that nfa_compile() accepts. */
void prefilter_init(struct prefilter *filter, const char *text);

/* Looks at `line`, which needs a buffer's slack, as far as any NUL. */
enum verdict prefilter_test(const struct prefilter *filter, struct span line);

#endif
