/* The rows of a digest: their order, and the order in which they get room. Neither depends on the
 * seed. page.h says how they are rendered. */
#ifndef DEAL_DIGEST_ROWS_H
#define DEAL_DIGEST_ROWS_H

#include "digest/change.h"
#include "digest/counter.h"

enum { BAR_COLUMNS = 16 };

struct digest_row {
    const struct kind *kind;
    struct span name;
    enum severity severity;
    enum change change;  /* It is CHANGE_SAME if there is no baseline. */
    uint8_t hidden;      /* A bit for each kept line that the row need not show. */
    bool leads_to_error; /* It is no error, but comes just before one in a build that failed. */
    bool is_shown;
};

struct rows {
    const struct catalogue *catalogue;
    struct digest_row *list; /* In the order in which they are shown. */
    size_t count;
    uint32_t *by_need; /* Their indexes, in the order in which they get room. */
    size_t kinds;      /* How many have records in the input. */
    size_t changes[CHANGE_COUNT];
    struct counter kinds_with; /* How many rows have each word. */
};

/* The catalogue must be finished. Kinds that are gone get rows only if `with_gone` is true. */
struct rows rows_list(const struct catalogue *catalogue, bool with_gone);
void rows_free(struct rows *rows);

/* Gives a kind's count in each column of its bars, and the count of all records there. */
void rows_bars(const struct catalogue *catalogue, const struct kind *kind,
               uint64_t own[BAR_COLUMNS], uint64_t all[BAR_COLUMNS]);

/* Returns how many examples a row has. A kind that is gone has one, from the baseline. */
static inline size_t row_example_count(const struct digest_row *row)
{
    return row->change == CHANGE_GONE ? 1 : row->kind->example_count;
}

static inline const struct example *row_example(const struct digest_row *row, size_t i)
{
    return row->change == CHANGE_GONE ? row->kind->old_example : row->kind->examples[i];
}

/* What the rows that are not shown add up to, with the records that the catalogue left out. */
struct left_out {
    uint64_t kinds, records, error_kinds, error_records;
};

struct left_out rows_left_out(const struct rows *rows);

#endif
