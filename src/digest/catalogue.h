/* The kinds of a digest: each one's count, where in the input it occurs, and its examples.
 *
 * Memory is bounded in two ways. Whenever there are many kinds, fold.h folds them, and a name that
 * fits a folded kind then joins it and is not stored. If folding leaves too many, new kinds are
 * only counted as left out, though errors are taken for a while longer. Both happen at moments that
 * depend on the records alone. */
#ifndef DEAL_DIGEST_CATALOGUE_H
#define DEAL_DIGEST_CATALOGUE_H

#include "digest/example.h"
#include "digest/words.h"
#include "store/name_table.h"

enum { BUCKETS = 32 };

struct kind {
    uint64_t count;
    uint64_t buckets[BUCKETS]; /* The count in each stretch of the input. */
    /* The examples with the smallest keys, in the order of their keys. */
    struct example **examples;
    size_t example_count;
    uint64_t cutoff; /* No key above this can be one of them. */
    /* How many words may stand before each word of the name, and after the last. These are all 0
     * unless the kind has been folded. */
    uint8_t slots[WORDS_MAX + 1];
};

/* Set `names.salt` and `examples_each`, and zero the rest. */
struct catalogue {
    struct name_table names;
    struct kind *kinds; /* By the index of the name. */
    size_t capacity;
    uint64_t examples_each;

    /* The folded kinds, from the one with the most words. */
    struct folded {
        uint64_t summary; /* As in `struct words`. */
        uint32_t kind, word_count;
    } * folded;
    size_t folded_count;
    size_t count_after_folding; /* How many kinds the last folding left. */

    uint32_t bucket_shift; /* A bucket is 2 to this power records wide. */
    uint64_t records;
    uint64_t left_out; /* How many of those belong to no kind here. */
};

/* What catalogue_find() returns for a name that there is no room for. */
#define KIND_LEFT_OUT (UINT32_MAX - 1)

void catalogue_free(struct catalogue *catalogue);

/* Returns the index of the kind for a name, whose hash under the table's salt is given. The kind is
 * added if it is new. A name keeps its index until the kinds are next folded. */
uint32_t catalogue_find(struct catalogue *catalogue, struct span name, uint64_t hash);

/* Whether so many kinds have been added that it is time to fold them. */
bool catalogue_is_crowded(const struct catalogue *catalogue);

/* The slow path of catalogue_count(). It makes every bucket twice as wide. */
void catalogue_widen_buckets(struct catalogue *catalogue);

/* Counts the next record, which is of that kind. */
static inline void catalogue_count(struct catalogue *catalogue, struct kind *kind)
{
    if (UNLIKELY(catalogue->records >> catalogue->bucket_shift == BUCKETS))
        catalogue_widen_buckets(catalogue);
    if (kind) {
        kind->count++;
        kind->buckets[catalogue->records >> catalogue->bucket_shift]++;
    }
    catalogue->left_out += !kind;
    catalogue->records++;
}

/* Gives an example to a kind, which keeps it or frees it. */
void catalogue_offer(const struct catalogue *catalogue, struct kind *kind, struct example *example);

/* Returns the words that a name would have to lose to be one of the folded kinds, other than
 * itself, and sets `*kind` to that kind. Returns 0 if it fits none. */
uint64_t catalogue_match(const struct catalogue *catalogue, const struct words *words,
                         uint32_t *kind);

/* Takes from each kind's name the words in its mask, and joins the kinds whose names
 * become equal. */
void catalogue_drop_words(struct catalogue *catalogue, const uint64_t *masks);

#endif
