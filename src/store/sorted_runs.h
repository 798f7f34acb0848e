/* Sorted runs of items on disk, and their merging. */
#ifndef DEAL_STORE_SORTED_RUNS_H
#define DEAL_STORE_SORTED_RUNS_H

#include "store/item.h"
#include "store/spill.h"

struct sorted_runs {
    struct sorting sorting;
    struct page_pool pool;
    struct spill writing; /* The run that is being written. */
    struct sorted_run {
        struct spill spill;
        uint32_t merges; /* How many merges the run's items have been through. */
    } * list;
    size_t count, capacity;
};

void sorted_runs_init(struct sorted_runs *runs, struct sorting sorting);
void sorted_runs_free(struct sorted_runs *runs);

/* Adds the next item of a run to the `struct sorted_runs` at `context`. */
void sorted_runs_add(void *context, const struct item *item);
/* Finishes the run that is being written, and merges runs if there are enough of one size. */
void sorted_runs_end_run(struct sorted_runs *runs);

/* Visits, in order, the items that the filter keeps. */
void sorted_runs_visit(struct sorted_runs *runs, struct visitor visitor);

#endif
