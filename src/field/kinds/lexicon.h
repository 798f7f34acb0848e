/* The words that tell how serious a log message is, and tests for what is a word at all.
 *
 * The kinds of a log, and so what a seed picks with --kinds, depend on these lists. Every span here
 * needs a buffer's slack. */
#ifndef DEAL_FIELD_KINDS_LEXICON_H
#define DEAL_FIELD_KINDS_LEXICON_H

#include "base/span.h"

/* From the least serious to the most. */
enum sense {
    SENSE_NONE,
    SENSE_OUTCOME, /* A result that is no failure, such as "ok" or "running". */
    SENSE_DEBUG,   /* This is a level, as are the other senses that sense_is_level() accepts. */
    SENSE_INFO,
    SENSE_SETBACK, /* A word that often reports trouble, but not always: "timeout", "not". */
    SENSE_WARNING,
    SENSE_FAILURE, /* A word that nearly always reports a failure: "failed", "denied". */
    SENSE_ERROR,
    SENSE_FATAL,
};

static inline bool sense_is_level(enum sense sense)
{
    return sense >= SENSE_DEBUG && sense != SENSE_SETBACK && sense != SENSE_FAILURE;
}

/* Returns the sense of a whole word, in any case. */
enum sense lexicon_sense(struct span word);

/* A quick test of whether a word has no sense, and has no parts either: after its first letter, it
 * is all lower-case ASCII. */
bool lexicon_is_ordinary(struct span word);

/* As lexicon_sense(), but a word such as login_failed or LoginFailed has the sense of its most
 * serious part, and the name of an exception is a failure. */
enum sense lexicon_sense_of_parts(struct span word);

/* Whether a word is a month or a weekday in three letters, in any case. */
bool lexicon_is_date(struct span word);

/* Whether a word ends in Exception or Error. */
bool lexicon_is_exception(struct span word);

/* Whether a word of ASCII letters, and perhaps a digit, is a name with an acronym in it, such as
 * CreateDBInstance, and not random letters such as qZxKmw. */
bool lexicon_is_name(struct span word);

/* Whether `word`, in any case, is one of the lower-case words that spaces separate in `list`. */
bool lexicon_lists(const char *list, struct span word);

#endif
