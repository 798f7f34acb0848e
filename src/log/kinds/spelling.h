/* What the spelling of a word says to --kinds. Every span here needs a buffer's slack. */
#ifndef DEAL_LOG_KINDS_SPELLING_H
#define DEAL_LOG_KINDS_SPELLING_H

#include "log/vocabulary.h"

/* Returns the sense of a whole word, in any case. */
static inline enum sense spelling_sense(struct span word)
{
    return vocabulary_find(word)->for_kinds;
}

static inline bool spelling_has_role(struct span word, uint32_t role)
{
    return vocabulary_find(word)->roles_for_kinds & role;
}

/* A quick test of whether a word has no sense, and has no parts either: after its first letter, it
 * is all lower-case ASCII. */
bool spelling_is_ordinary(struct span word);

/* As spelling_sense(), but a word such as login_failed or LoginFailed has the sense of its most
 * serious part, and the name of an exception is a failure. */
enum sense spelling_sense_of_parts(struct span word);

/* Whether a word ends in Exception or Error. */
static inline bool spelling_is_exception(struct span word)
{
    return span_ends(word, SPAN("Exception")) || span_ends(word, SPAN("Error"));
}

/* Whether a word of ASCII letters, and perhaps a digit, is a name with an acronym in it, such as
 * CreateDBInstance, and not random letters such as qZxKmw. */
bool spelling_is_name(struct span word);

/* Whether `word`, in any case, is one of the lower-case words that spaces separate in `list`. It is
 * for a list that only one rule has a use for. */
bool spelling_is_among(const char *list, struct span word);

#endif
