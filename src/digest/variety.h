/* The commonest of the words that were folded away in one kind.
 *
 * The list is short, so rare words take turns in its last places, as in the Space-Saving algorithm.
 * Metwally, Agrawal and El Abbadi, "Efficient computation of frequent and top-k elements in data
 * streams", ICDT 2005. */
#ifndef DEAL_DIGEST_VARIETY_H
#define DEAL_DIGEST_VARIETY_H

#include "log/words.h"

enum { VALUES_MAX = 12 };

struct variety {
    size_t count;
    bool has_others; /* Some word has lost its place. */
    /* From the commonest. */
    struct value {
        uint64_t seen;   /* How many records have had it since it got its place. */
        uint64_t unsure; /* At most this many more had it before that. */
        uint64_t hash;
        uint8_t size, text[WORD_SIZE_MAX + 7]; /* word_hash() reads eight bytes at a time. */
    } list[VALUES_MAX];
};

/* Notes that so many records have a word. `*variety` is allocated if it is NULL. */
void variety_add(struct variety **variety, struct span word, uint64_t records);

/* Adds all the words of `from`, which may be NULL, and frees it. */
void variety_join(struct variety **variety, struct variety *from);

#endif
