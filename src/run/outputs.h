/* The files that a job writes: the sample or the parts of a split, and --rest. They are put in
 * place together. */
#ifndef DEAL_RUN_OUTPUTS_H
#define DEAL_RUN_OUTPUTS_H

#include "run/columns.h"
#include "run/plan.h"

struct outputs {
    struct writer *list;  /* The writer of the sample or of each part, and then that of --rest. */
    char **paths;         /* The allocated path of each part's file. */
    size_t count, closed; /* `closed` counts the writers that outputs_close_next() has closed. */
    struct writer *rest;  /* The writer of --rest, or NULL. */
    bool in_turn;         /* Each part is begun only when the one before it has been closed. */
    struct gzip_pool *gzip_pool;
};

/* Opens every output. This is done first, so that a bad name fails before any input is read. */
void outputs_open(struct outputs *outputs, const struct job *job, const struct resources *resources,
                  const struct inputs *inputs);

/* Queues the header on every output. In CSV, the names of the added columns go before the header's
 * own names. */
void outputs_put_header(struct outputs *outputs, const struct header *header, bool csv,
                        const struct columns *columns);

void outputs_flush(struct outputs *outputs);

/* Closes the file of --rest, if there is one. */
void outputs_close_rest(struct outputs *outputs);

/* Closes the first writer in `list` that is still open. */
void outputs_close_next(struct outputs *outputs);

/* Closes the remaining outputs and puts all the files in place. The caller must already have closed
 * --rest. `interrupted` is normally NULL. If a signal cut the reading short, it points to the
 * inputs, and the run ends here rather than replace one of them. */
void outputs_commit(struct outputs *outputs, const struct inputs *interrupted);

#endif
