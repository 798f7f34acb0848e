/* One driver for each shape of job. A driver joins a sampler to the open population, and sends the
 * picks to the hand. */
#ifndef DEAL_RUN_DESIGNS_DESIGNS_H
#define DEAL_RUN_DESIGNS_DESIGNS_H

#include "run/context.h"

typedef void driver(struct run *run);

/* Positions that are known before the records come: -n, K%, -i, -p, --every, and everything. */
driver drive_sequence;

/* K of an unknown count. */
driver drive_reservoir;

/* The smallest keys: PIKK, -w, -g, -c and --shard. */
driver drive_keyed;

/* A verdict on each record as it comes, by its fields. */
driver drive_cluster_chance;
driver drive_group_share;

driver drive_endless;
driver drive_reals;
driver drive_merge;

/* --seek. Returns NULL, or why it dealt nothing and the input has to be read after all. */
const char *drive_seek(struct run *run);

#endif
