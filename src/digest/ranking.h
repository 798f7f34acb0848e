/* The two orders of a digest's rows: that in which they are shown, and that in which they get room.
 */
#ifndef DEAL_DIGEST_RANKING_H
#define DEAL_DIGEST_RANKING_H

#include "digest/rows.h"

/* A kind is common if it is more than one in so many of the records. */
enum { COMMON_SHARE = 50 };

/* What a log is like as a whole. */
struct habits {
    /* The shares of its records that have a level or the status of a request, and that have a
     * prefix. */
    double ranked, prefixed;
    /* It has few levels, and a rare error near its end, as the log of a build that failed has. */
    bool ends_in_failure;
};

/* Sorts the list, and sets each row's `leads_to_error`. It is in order.c. */
void ranking_order(struct rows *rows, const struct habits *habits);

/* Fills `by_need` and `kinds_with` from the sorted list. It is in need.c. */
void ranking_need(struct rows *rows, const struct habits *habits);

#endif
