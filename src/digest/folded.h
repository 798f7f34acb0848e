/* Finds the folded kind that a name fits. A folded kind's name has gaps, and each gap takes one
 * word or none, since the word may be data in some records. */
#ifndef DEAL_DIGEST_FOLDED_H
#define DEAL_DIGEST_FOLDED_H

#include "log/words.h"
#include "store/name_table.h"

enum { FOLDED_CHAINS = 4096 };

/* An index of the folded names of a table. A zeroed struct is empty. */
struct folded {
    struct folded_name {
        uint64_t summary; /* One bit for each word, chosen by its hash. */
        uint32_t index;   /* In the table. */
        uint32_t next;    /* In its chain, plus one, or else 0. */
        uint32_t word_count;
        bool is_vague, is_new;
    } * list;
    /* Each name is in the chain of one of its words, or of two that are neighbours. A chain starts
     * at the item here, less one. */
    uint32_t *chains;
};

/* Returns the gap that stands for a word. The gap of a weak word takes only weak words, and has a
 * byte of text to say so. */
struct word folded_gap(struct word word);

/* Counts the words of the message, and the gaps that take plain words. */
void folded_count_words(const struct words *words, size_t *kept, size_t *gaps);

/* Whether so few words are left beside the gaps that names which fit may have nothing in common. */
static inline bool folded_is_vague(size_t kept, size_t gaps)
{
    return kept == 0 || (gaps > 1 && kept <= gaps);
}

void folded_index(struct folded *folded, const struct name_table *names);
void folded_free(struct folded *folded);

/* Whether the words fit a folded name. If so, `*in_gaps` is the set of those that go in its gaps.
 */
bool folded_fits(const struct words *words, struct span name, uint64_t *in_gaps);

struct match {
    uint32_t index;   /* Of a name in the table. */
    uint64_t in_gaps; /* The set of the words that go in its gaps. */
};

/* Gives the fitting name that has the most words, other than that of the words
 * themselves. A vague name takes only words that are as new as it is. */
bool folded_match(const struct folded *folded, const struct name_table *names,
                  const struct words *words, struct match *match);

#endif
