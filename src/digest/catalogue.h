/* The kinds of a digest: each one's count, where in the input it occurs, and its examples.
 *
 * Memory is bounded in two ways. Whenever there are many kinds, fold.h folds them, and a name that
 * fits a folded kind then joins it and is not stored. If folding leaves too many, new kinds are
 * only counted as left out, though trouble is taken for a while longer. Both happen at moments that
 * depend on the records alone. */
#ifndef DEAL_DIGEST_CATALOGUE_H
#define DEAL_DIGEST_CATALOGUE_H

#include "digest/example.h"
#include "digest/folded.h"
#include "digest/met.h"
#include "digest/variety.h"
#include "log/stamp.h"

enum { BUCKETS = 32 };

struct occurrence {
    uint64_t number; /* Of the entry. */
    const char *file;
    uint64_t line;
    struct stamp time; /* It is looked for only if the digest may show it. */
};

/* What a kind's row needs room for, whichever example it shows. */
struct footprint {
    uint32_t sizes[KEPT_MAX]; /* The greatest size of each kept line. */
    uint64_t most_lines;      /* Of any of its entries. */
    uint8_t line_count;       /* How many lines an entry keeps. */
    uint8_t wrappers; /* A bit for each of those that names an exception, but not the last. */
};

struct kind {
    uint64_t count;
    uint64_t cutoff; /* No key above this can be among the examples. */
    struct occurrence last, first;
    struct span last_text; /* The line of `last`, until its time has been looked for. */

    struct footprint footprint;
    bool is_ranked;   /* Its records have a level, or the status of a request. */
    bool is_prefixed; /* Each of their sentences starts with a time, or with some other prefix. */

    uint64_t buckets[BUCKETS]; /* The count in each stretch of the input. */
    /* Those with the smallest keys are among these. After catalogue_finish() there are no others,
     * and they are in the order of their keys. */
    struct example **examples;
    size_t example_count, example_capacity;
    struct variety *variety; /* NULL unless it has been folded. */

    uint64_t baseline;                 /* Its count in the baseline. */
    const struct example *old_example; /* One from there, which the baseline's catalogue owns. */
};

/* Set `names.salt` and `examples_each`, and zero the rest. */
struct catalogue {
    struct name_table names;
    struct kind *kinds; /* By the index of the name. */
    size_t capacity;
    uint64_t examples_each;
    size_t example_bytes;
    struct folded folded;
    size_t count_after_folding; /* How many kinds the last folding left. */

    uint32_t bucket_shift; /* A bucket is 2 to this power records wide. */
    uint64_t records;
    uint64_t left_out, errors_left_out; /* How many of those belong to no kind here. */
    uint64_t last_line;                 /* No line has had a greater number. */
    struct stamp first_time, last_time;

    struct met *met; /* It is NULL unless this is a baseline's catalogue. */
    /* Once a baseline has been read, it has these in place of `kinds`. */
    struct old_kind {
        uint64_t count;
        struct example *example;
        struct footprint footprint;
    } * old_kinds;
    const struct catalogue *baseline; /* The one that this is compared with, or NULL. */
    uint32_t *from_baseline;          /* The index here of each of that one's kinds. */
};

/* A baseline's records are counted between these two calls. It must have one example of each kind.
 */
void catalogue_open_baseline(struct catalogue *catalogue);
void catalogue_close_baseline(struct catalogue *catalogue);

/* Gives an empty catalogue the kinds of a baseline's, which must outlast it. */
void catalogue_compare_with(struct catalogue *catalogue, const struct catalogue *baseline);

void catalogue_free(struct catalogue *catalogue);

/* The index that catalogue_find() gives for a name that there is no room for. */
#define KIND_LEFT_OUT (UINT32_MAX - 1)

/* Returns the kind for a name, whose hash under the table's salt is given. The kind is added if it
 * is new. A name keeps its index until the kinds are next folded. */
struct match catalogue_find(struct catalogue *catalogue, struct span name, uint64_t hash);

/* Notes the words that one record's name has in the gaps of its folded kind. */
void catalogue_note_values(struct kind *kind, struct span name, uint64_t in_gaps);

/* Whether so many kinds have been added that it is time to fold them. */
bool catalogue_is_crowded(const struct catalogue *catalogue);

/* Doubles the width of the buckets until there is one for the record with that number. */
void catalogue_widen_buckets(struct catalogue *catalogue, uint64_t number);

/* Counts the record with that number. */
static inline void catalogue_count(struct catalogue *catalogue, struct kind *kind, uint64_t number)
{
    if (UNLIKELY(number >> catalogue->bucket_shift >= BUCKETS))
        catalogue_widen_buckets(catalogue, number);
    kind->count++;
    kind->buckets[number >> catalogue->bucket_shift]++;
}

/* Gives a kind a copy of an example, whose key is not above the kind's cutoff. */
void catalogue_offer(struct catalogue *catalogue, struct kind *kind, const struct example *draft);

/* Adds all the records of one kind to another. The first is left with nothing to free. */
void catalogue_join(struct catalogue *catalogue, struct kind *into, struct kind *from);

/* Says that folding has made kind i part of kind `moved[i]`. */
void catalogue_renumber(struct catalogue *catalogue, const uint32_t *moved);

/* Settles each kind's examples, and the width of the buckets. */
void catalogue_finish(struct catalogue *catalogue);

#endif
