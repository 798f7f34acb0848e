/* Decides for most lines whether a regular expression matches, without running it.
 *
 * Each path through the expression's alternatives gives a sequence of byte classes that a match
 * must contain. A line that contains none of the sequences cannot match. If a sequence is the whole
 * of its path, as in ^[0-9]{4}- and ERROR|FATAL, then a line that contains it does match. */
#ifndef DEAL_SCAN_PREFILTER_H
#define DEAL_SCAN_PREFILTER_H

#include "base/span.h"

enum { SEQUENCE_MAX = 64, SEQUENCES_MAX = 32 };

/* An offset into a sequence, and a range that includes every byte allowed at that offset. */
struct landmark {
    uint8_t offset, low, high;
};

struct sequence {
    size_t size;
    bool anchored;   /* The sequence must be at the start of the line. */
    bool sufficient; /* A line that contains the sequence matches the expression. */
    bool has_landmarks;
    /* The offsets with the narrowest ranges, which are tested first. */
    struct landmark landmarks[2];
    uint64_t offsets[256]; /* Bit i of offsets[b] is set if offset i allows the byte b. */
};

struct prefilter {
    size_t count;
    struct sequence sequences[SEQUENCES_MAX];
};

enum verdict { VERDICT_NO, VERDICT_MAYBE, VERDICT_YES };

/* Builds the filter for `text`, which must be an expression that nfa_compile() accepts. */
void prefilter_init(struct prefilter *filter, const char *text);

/* Says whether the expression matches in `line`; VERDICT_MAYBE means that it must be run to tell. A
 * NUL ends the line. The line must be followed by BUFFER_SLACK readable bytes. */
enum verdict prefilter_test(const struct prefilter *filter, struct span line);

#endif
