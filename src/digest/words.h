/* The name of a kind, split into its words, and what those words say about the kind. */
#ifndef DEAL_DIGEST_WORDS_H
#define DEAL_DIGEST_WORDS_H

#include "base/span.h"

/* A set of words is a mask, with bit i for word i. If a name has more words than this, the last
 * takes in all the rest. */
enum { WORDS_MAX = 63 };

struct words {
    size_t count;
    struct span list[WORDS_MAX];
    uint64_t hashes[WORDS_MAX]; /* These are the same for every seed. */
    uint64_t summary;           /* One bit for each word, chosen by its hash. */
};

/* The name needs a buffer's slack. */
void words_split(struct words *words, struct span name);

/* Returns true if the word must stay when kinds are folded. */
bool words_is_fixed(const struct words *words, size_t i);

/* In the order in which a digest shows them. A record's own level counts for most. */
enum severity {
    SEVERITY_FATAL,
    SEVERITY_ERROR,
    /* It has an exception or a 5xx status, or has a word of failure and no level. */
    SEVERITY_FAILURE,
    SEVERITY_WARNING,
    SEVERITY_TROUBLE, /* It has a 4xx status, or any other word of trouble. */
    SEVERITY_ROUTINE,
    SEVERITY_DEBUG,
};

static inline bool severity_is_error(enum severity severity)
{
    return severity <= SEVERITY_FAILURE;
}

enum severity words_severity(const struct words *words);

/* If the word is a level, a status or an exception, returns the text that a reader would look for:
 * ERROR, 500 or IOException. Otherwise returns SPAN_NONE. */
struct span words_headline(struct span word);

#endif
