/* The files that a job writes: the sample or the parts of a split, and --rest. They are put in
 * place together. */
#ifndef DEAL_RUN_OUTPUTS_H
#define DEAL_RUN_OUTPUTS_H

#include "run/columns.h"
#include "run/plan.h"

struct outputs {
    struct writer *list; /* the sample's, or each part's; then that of --rest */
    char **paths;        /* of parts */
    size_t count, closed;
    struct writer *rest; /* or NULL */
};

/* Opens them, so that a bad name fails before any reading. */
void outputs_open(struct outputs *outputs, const struct job *job, const struct resources *resources,
                  const struct inputs *inputs);

/* Queues a header on each. In CSV, the names of the `columns` go before its own. */
void outputs_put_header(struct outputs *outputs, const struct header *header, bool csv,
                        const struct columns *columns);

void outputs_flush(struct outputs *outputs);

/* Closes the file of --rest, if there is one. */
void outputs_close_rest(struct outputs *outputs);

/* Closes the first that is still open. */
void outputs_close_next(struct outputs *outputs);

/* Closes the others, but for that of --rest, which must be closed, and puts them all in place. If a
 * signal cut the reading short, `interrupted` holds the inputs, and the run ends here rather than
 * replace one of them. Otherwise it is NULL. */
void outputs_commit(struct outputs *outputs, const struct inputs *interrupted);

#endif
