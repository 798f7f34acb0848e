/* Deals whole clusters to parts, so that each part has nearly its share of the records, and of each
 * group's records.
 *
 * It deals them at random first. It then tries random moves and swaps, and keeps those that bring
 * the parts nearer to their shares. So the seed decides most of the result, and large clusters are
 * not herded into the large parts, as they are by methods that place them greedily. */
#ifndef DEAL_SAMPLE_BALANCE_H
#define DEAL_SAMPLE_BALANCE_H

#include "random/rng.h"

/* How many records of one cluster are in one group. */
struct cluster_piece {
    uint32_t cluster, group;
    uint64_t records;
};

struct balance {
    /* In the order of their clusters and then their groups. Every cluster has at least one. */
    const struct cluster_piece *pieces;
    size_t piece_count, cluster_count, group_count;
    const uint64_t *sizes; /* The records that each part should have. They add up to all. */
    size_t part_count;
};

/* Returns the part of each cluster, for the caller to free. */
uint16_t *balance_clusters(const struct balance *balance, struct rng *rng);

#endif
