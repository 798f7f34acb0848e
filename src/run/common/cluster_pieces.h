/* Counts how many records each cluster has in each group, for --balance. */
#ifndef DEAL_RUN_COMMON_CLUSTER_PIECES_H
#define DEAL_RUN_COMMON_CLUSTER_PIECES_H

#include "sample/balance.h"

/* A zeroed struct is empty. */
struct cluster_pieces {
    /* In the order of their clusters and then their groups. It is whole only after
     * cluster_pieces_settle(). */
    struct cluster_piece *list;
    size_t count;
    /* Records that are not yet in the list, each as its cluster in the high half and its group in
     * the low. Sorting many at once is quicker than looking each one up. */
    uint64_t *pending;
    size_t pending_count, pending_capacity;
};

void cluster_pieces_add(struct cluster_pieces *pieces, const uint32_t *clusters,
                        const uint32_t *groups, size_t count);
void cluster_pieces_settle(struct cluster_pieces *pieces);
void cluster_pieces_free(struct cluster_pieces *pieces);

#endif
