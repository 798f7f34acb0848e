/* Counts how many records each cluster has in each group, for --balance. */
#ifndef DEAL_RUN_DESIGNS_CLUSTER_SHARES_H
#define DEAL_RUN_DESIGNS_CLUSTER_SHARES_H

#include "sample/balance.h"

/* A zeroed struct is empty. */
struct cluster_shares {
    /* In the order of their clusters and then their groups. It is whole only after
     * cluster_shares_settle(). */
    struct cluster_share *list;
    size_t count;
    /* Records that are not yet in the list, each as its cluster in the high half and its group in
     * the low. Sorting many at once is quicker than looking each one up. */
    uint64_t *pending;
    size_t pending_count, pending_capacity;
};

void cluster_shares_add(struct cluster_shares *shares, const uint32_t *clusters,
                        const uint32_t *groups, size_t count);
void cluster_shares_settle(struct cluster_shares *shares);
void cluster_shares_free(struct cluster_shares *shares);

#endif
