/* Functions that the tests of more than one module use. */
#ifndef DEAL_TESTS_UNIT_HELPERS_H
#define DEAL_TESTS_UNIT_HELPERS_H

#include "data/buffer.h"
#include "store/item.h"

/* Compares rows for qsort(), in the order BY_GROUP. */
int compare_rows(const void *a, const void *b);

/* The rows have distinct numbers, so the order is total. */
struct row *random_rows(size_t count, uint32_t group_bits, uint32_t key_bits);

/* Returns text that only this number has. A few are longer than any block. */
struct span record_for(uint64_t number);

/* Returns a random number of a random width in bits. */
uint64_t of_any_width(void);

/* Cuts `total` at random into `count` sizes, some of which may be 0. */
void cut(uint64_t total, uint64_t *sizes, size_t count);

/* Returns a copy of `text` that has a buffer's slack. It is valid until the next call. */
struct span held(const char *text);

/* Whether `append` turns `line` into `expected`. */
bool gives(void (*append)(struct span, struct buffer *), const char *line, const char *expected);

/* Writes a file, and makes its directories too. */
void put_file(const char *path, const char *text);

/* Whether the file holds exactly this short text. */
bool holds(const char *path, const char *text);

/* Runs `body` in a process and a new directory of its own, and returns how that ended. */
int apart(void (*body)(void));

#endif
