/* Groups get whole numbers of records by systematic rounding, which takes them one after another
 * and carries each one's remainder on to the next. If groups of two sizes alternate, one size can
 * be rounded up every time. --balance takes the groups in the order of their sizes, so that cannot
 * happen. */
#ifndef DEAL_RUN_COMMON_ROUNDING_H
#define DEAL_RUN_COMMON_ROUNDING_H

#include "run/run.h"

struct rounding {
    struct run *run;
    const uint64_t *sizes; /* Of each group. */
    size_t count;
    uint32_t *order; /* The groups in the order to take them in. */
};

/* With --balance, this draws a key for each group from the run's FOR_PICKS stream, to
 * break ties. */
struct rounding rounding_new(struct run *run, const uint64_t *sizes, size_t count);
void rounding_free(struct rounding *rounding);

/* Warns, and names --balance, if all the groups of some size have together got far from their
 * share. Each group has given `taken(context, group)` of its records to a sample or a part, which
 * is `share` of the whole. */
void rounding_check(const struct rounding *rounding, double share,
                    uint64_t (*taken)(const void *context, size_t group), const void *context);

#endif
