/* The name of a kind in a digest: a severity, and the words that its records have in common.
 *
 * A name is stored as bytes, so that it can be hashed. The first holds the severity. Each word is
 * then a byte for its class, a byte for its size, and its text. */
#ifndef DEAL_LOG_WORDS_H
#define DEAL_LOG_WORDS_H

#include "data/buffer.h"

/* From the least serious to the most. src/README.md says how a severity is decided. */
enum severity {
    SEVERITY_DEBUG,
    SEVERITY_INFO,
    SEVERITY_TROUBLE,
    SEVERITY_WARNING,
    SEVERITY_FAILURE, /* An error that the log does not state as its level. */
    SEVERITY_ERROR,
    SEVERITY_FATAL,
};

enum word_class {
    WORD_UNSETTLED, /* A path or a dotted name that may count. No finished name has one. */
    WORD_PLAIN,
    WORD_WEAK, /* A path, a dotted name or an HTTP method. These are folded sooner. */
    WORD_GAP,  /* It stands for a word that was folded away. See digest/folded.h. */
    /* Kinds that differ in a word of any class from here on are never folded together. */
    WORD_LINE_BREAK, /* It parts the words of an entry's lines, and has no text. */
    WORD_BLANK,      /* It is the only word of a blank line, and has no text. */
    WORD_LEVEL,
    WORD_STATUS,
    WORD_SETBACK,
    WORD_FAILURE,
    WORD_EXCEPTION,
};

/* A set of a name's words is a mask, with bit i for word i. */
enum { WORDS_MAX = 63, WORD_SIZE_MAX = 48 };

struct word {
    enum word_class class;
    struct span text;
};

struct words {
    enum severity severity;
    bool has_gaps;
    bool is_new; /* The baseline has no such record. */
    size_t count;
    struct word list[WORDS_MAX];
};

static inline bool word_is_fixed(struct word word)
{
    return word.class > WORD_GAP;
}

static inline bool word_equal(struct word a, struct word b)
{
    return a.class == b.class && span_equal(a.text, b.text);
}

/* Returns a hash that is the same for every seed. The text needs a buffer's slack. */
uint64_t word_hash(struct word word);

/* This is added to the first byte of a folded name that only new kinds may join. */
enum { NAME_IS_NEW = 0x80 };

static inline enum severity name_severity(struct span name)
{
    return (enum severity)(name.data[0] & ~NAME_IS_NEW);
}

/* Removes the next word from what follows the first byte of a name. */
static inline struct word words_take(struct span *rest)
{
    const struct word word = {(enum word_class)rest->data[0], {rest->data + 2, rest->data[1]}};
    *rest = span_from(*rest, 2 + word.text.size);
    return word;
}

/* The words point into the name. */
void words_of_name(struct words *words, struct span name);

/* Appends words to a name. The caller has put the severity before them. */
void words_append(const struct word *list, size_t count, struct buffer *name);

bool words_include(const struct word *list, size_t count, struct word word);

/* Shortens a list to at most `limit` words, and returns its new length. It keeps the words at
 * either end, and the fixed words between them. */
size_t words_trim(struct word *list, size_t count, size_t limit);

#endif
