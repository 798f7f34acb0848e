/* Says which group each record is in, and counts the groups' sizes.
 *
 * What is counted in a group is a unit: a cluster if strata_init() was given `clustered`, and
 * otherwise a record. A cluster is in the group of its first record, and so are all its later
 * records. Groups have indexes from 0, in the order of their first units. Without -g or --kinds
 * there is one group, with an empty name. */
#ifndef DEAL_RUN_COMMON_STRATA_H
#define DEAL_RUN_COMMON_STRATA_H

#include "data/array.h"
#include "run/common/cluster_pieces.h"
#include "run/numbering.h"
#include "run/run.h"

struct cluster {
    uint64_t records; /* Only strata_count() counts these. */
    uint32_t group;
};

struct strata {
    bool grouped, clustered;
    struct numbering groups;
    /* The units in each group. strata_count() counts them. With clusters, so
     * does strata_enter(). */
    uint64_t *sizes;
    struct extent size_extent;

    /* With clusters, a value of -g becomes a group only when a cluster starts in it. `mentions`
     * indexes every value seen, and `group_of_mention` gives each one's group, if it has
     * one yet. */
    struct numbering clusters, mentions;
    struct cluster *cluster_list;
    uint32_t *group_of_mention;
    struct extent cluster_extent, mention_extent;

    /* With --balance and groups, strata_count() counts the records of each cluster by their
     * mentions. */
    struct cluster_pieces pieces;

    /* The result of strata_enter(), if there are clusters or there is only one group. */
    uint32_t *group_of_record;
    struct extent record_extent;
};

/* `clustered` asks for clusters to be told apart, which takes memory for each. */
void strata_init(struct strata *strata, const struct run *run, bool clustered);
void strata_free(struct strata *strata);

static inline size_t strata_group_count(const struct strata *strata)
{
    return strata->groups.names.count;
}

/* A group's name as the user would write it, for a message. */
struct excerpt strata_show_group(const struct strata *strata, size_t group);

/* Returns the group of each record of a batch, valid until the next call. Groups and clusters that
 * are new are added. */
const uint32_t *strata_enter(struct strata *strata, const struct batch *batch);

/* The same, but returns the index in `cluster_list` of each record's cluster. */
const uint32_t *strata_enter_clusters(struct strata *strata, const struct batch *batch);

/* Returns the mention of each record of the batch that was last entered with clusters
 * and groups. */
static inline const uint32_t *strata_mentions(const struct strata *strata)
{
    return strata->mentions.of_record;
}

/* Counts the units, and returns their total. That takes a pass and a rewind, unless there are no
 * groups or clusters and a range or -n gives the count. */
uint64_t strata_count(struct strata *strata, struct run *run);

/* Warns of any group that has records, but in which no cluster starts. */
void strata_report(const struct strata *strata, struct run *run);

#endif
