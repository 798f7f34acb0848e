/* A second implementation of "From seed to picks", which follows deal-methods(7). It shares
 * no code with deal, so a difference between the two is a fault in deal or in the manual.
 * One-letter names are the manual's own. */

#ifndef REPLAY_H
#define REPLAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t *items;
    size_t count, capacity;
} List;

_Noreturn void fail(const char *message);
void *resize(void *array, size_t count, size_t size);
void append(List *list, uint64_t item);
List zeros(size_t count);

/* With --trace, prints to standard error. The manual's worked examples quote these lines. */
__attribute__((format(printf, 1, 2))) void trace(const char *format, ...);
void trace_list(const char *name, const uint64_t *items, size_t count);

/* stream.c */

enum {
    PURPOSE_PICKS = 0,
    PURPOSE_SHUFFLE = 1,
    PURPOSE_HASH = 3,
    PURPOSE_WINDOW = 6,
    PURPOSE_PART = 7
};
enum { EXPONENTIALS = 8 };

typedef struct {
    uint32_t words[8];
} Key;

typedef struct {
    uint32_t input[16], block[16];
    size_t unread;
    double exponentials[EXPONENTIALS];
    size_t unused;
} Stream;

Key seed_key(const char *seed);
Key derived_key(const Key *key, uint64_t purpose, uint64_t index);
Stream open_stream(const Key *key, uint64_t purpose, uint64_t index);
uint32_t next_word(Stream *stream);
uint64_t next_long(Stream *stream);
uint64_t draw_below(Stream *stream, uint64_t bound);
void shuffle(const Key *key, uint64_t *items, size_t count, uint64_t path);

/* real.c */

/* Each reads the decimal number at the start of `text`. */
double read_weight(const char *text);
double read_chance(const char *text);

double own_log1p(double x);
double own_expm1(double x);
double next_unit(Stream *stream);
double next_exponential(Stream *stream);
/* The key of a record whose weight is above 0, as an integer that sorts as the key does. */
uint64_t next_weighted_key(Stream *stream, double weight);
/* The whole skip in a distance below 2^64. */
uint64_t split_distance(Stream *stream, double x, double *fraction);
double miss(double total, double a, double b);

/* simple.c: k of n positions, in any order but for pikk, which gives that of the keys. */

List pick_simple(Stream *stream, const char *method, uint64_t k, uint64_t n);

/* designs.c. `groups` has each record's group, numbered from 0 in the order of first records. */

List group_sizes(const List *groups);
/* The indexes of the keys, from the smallest. If there are sizes, those are compared first. */
List order_by(const List *sizes, const List *keys);
/* The order in which groups of these sizes are rounded. */
List rounding_order(Stream *stream, const List *sizes, bool balance);
List pick_bernoulli(Stream *stream, double p, uint64_t n);
List pick_every(Stream *stream, uint64_t step, const List *groups);

/* In these, `quotas` has the number of records that each group is to give. */
List proportional_quotas(Stream *stream, uint64_t k, const List *groups, bool balance);
List pick_by_selection(Stream *stream, const List *quotas, const List *groups);
List pick_by_keys(const List *keys, const List *quotas, const List *groups);
/* In the order of the keys. `costs` and `limit` are in millionths. `weights` may be null. */
List pick_within_budget(Stream *stream, const List *costs, uint64_t limit, const double *weights,
                        const List *groups);
List pick_by_weight(Stream *stream, const List *quotas, const double *weights, const List *groups);

/* split.c: each record's part, given the parts' sizes. */

List split_whole(Stream *stream, const List *sizes, size_t n);
List split_groups(Stream *stream, const List *sizes, const List *groups, bool balance);

/* clusters.c: the same for whole clusters, which are numbered as groups are. */

List split_clusters(Stream *stream, const List *sizes, const List *clusters, const List *groups);

/* hash.c. Each part's share is its item of `shares` over `whole`. */

uint64_t hash_value(const Key *key, const char *value, size_t size);
size_t part_of_hash(uint64_t hash, const List *shares, uint64_t whole);

#endif
