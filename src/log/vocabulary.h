/* What deal knows about logs: their words, keys, phrases and the leads of their stack traces. The
 * tables are in tables.c, and this module looks things up in them.
 *
 * Words match in any case. Every span here needs a buffer's slack. */
#ifndef DEAL_LOG_VOCABULARY_H
#define DEAL_LOG_VOCABULARY_H

#include "base/bits.h"
#include "log/tables.h"

enum { TERM_MAX = 16 };

/* All that the tables say about one spelling. A sense that they do not give is SENSE_NONE. */
struct term {
    uint64_t letters[2]; /* The spelling, as vocabulary_find() compares it. */
    struct span spelling;
    enum sense for_kinds, as_level, in_text;
    uint32_t roles, roles_for_kinds; /* Bits of `enum word_role`. */
    const struct role_row *key;      /* Its row, if it is the key of a level or a message. */
    uint32_t first_phrase; /* The first of the phrases that end in it, plus one, or else 0. */
};

/* Returns the word's term. A word that is in no table has one too, with no sense and no role. */
const struct term *vocabulary_find(struct span word);

static inline bool vocabulary_has_role(struct span word, uint32_t roles)
{
    return vocabulary_find(word)->roles & roles;
}

/* Returns every term, for code that builds a filter of its own. */
const struct term *vocabulary_terms(size_t *count);

/* Returns the phrase that `text` ends in, or SPAN_NONE. `last` is the term of its last word. */
struct span vocabulary_phrase(struct span text, const struct term *last);

/* Whether the word has a word of failure from a script other than Latin in it. */
bool vocabulary_has_foreign_failure(struct span word);

/* Returns the sense of a level that is a number. */
enum sense vocabulary_level_of_number(uint32_t number, enum scale scale);

/* Returns the first lead that starts the text and has one of the `uses`, or NULL. */
const struct lead *vocabulary_lead(struct span text, uint32_t uses);

bool vocabulary_is_proxy_status(uint32_t status);

#endif
