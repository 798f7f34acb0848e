#include "run/common/strata.h"

#include <stdio.h>
#include <stdlib.h>

/* What `group_of_mention` has for a group in which no cluster has started. */
static const uint32_t no_group = UINT32_MAX;

void strata_init(struct strata *strata, const struct run *run, bool clustered)
{
    const struct numbering empty = {.names = {.salt = run->salt}};
    *strata = (struct strata){.grouped = field_options_group(&run->job->fields),
                              .clustered = clustered,
                              .groups = empty,
                              .clusters = empty,
                              .mentions = empty};
    if (!strata->grouped)
        name_table_find(&strata->groups.names, SPAN(""));
}

void strata_free(struct strata *strata)
{
    numbering_free(&strata->groups);
    numbering_free(&strata->clusters);
    numbering_free(&strata->mentions);
    cluster_pieces_free(&strata->pieces);
    free(strata->sizes);
    free(strata->cluster_list);
    free(strata->group_of_mention);
    free(strata->group_of_record);
}

struct excerpt strata_show_group(const struct strata *strata, size_t group)
{
    return values_show_name(name_table_name(&strata->groups.names, group));
}

static void extend_sizes(struct strata *strata)
{
    strata->sizes = array_extend(strata->sizes, &strata->size_extent, strata_group_count(strata),
                                 NULL, sizeof *strata->sizes);
}

static uint32_t group_for_new_cluster(struct strata *strata, uint32_t mention)
{
    const struct name_table *const names = &strata->mentions.names;
    if (strata->group_of_mention[mention] == no_group)
        strata->group_of_mention[mention] = (uint32_t)name_table_find_hashed(
            &strata->groups.names, name_table_name(names, mention), names->entries[mention].hash);
    return strata->group_of_mention[mention];
}

const uint32_t *strata_enter_clusters(struct strata *strata, const struct batch *batch)
{
    const struct values *const values = batch_values(batch);
    const uint32_t *const mentions =
        strata->grouped ? numbering_apply(&strata->mentions, batch, &values->groups) : NULL;
    strata->group_of_mention =
        array_extend(strata->group_of_mention, &strata->mention_extent,
                     strata->mentions.names.count, &no_group, sizeof no_group);

    size_t known = strata->clusters.names.count;
    const uint32_t *const clusters = numbering_apply(&strata->clusters, batch, &values->clusters);
    strata->cluster_list = array_extend(strata->cluster_list, &strata->cluster_extent,
                                        strata->clusters.names.count, NULL, sizeof(struct cluster));
    /* New clusters are numbered in turn, so the first record of the next one has index `known`. */
    for (size_t i = 0; known < strata->clusters.names.count; i++) {
        if (clusters[i] != known)
            continue;
        const uint32_t group = mentions ? group_for_new_cluster(strata, mentions[i]) : 0;
        strata->cluster_list[known++].group = group;
        extend_sizes(strata);
        strata->sizes[group]++;
    }
    return clusters;
}

const uint32_t *strata_enter(struct strata *strata, const struct batch *batch)
{
    if (strata->grouped && !strata->clustered)
        return numbering_apply(&strata->groups, batch, &batch_values(batch)->groups);

    /* With only one group, the array keeps the zeros that it starts with. */
    uint32_t *const groups = strata->group_of_record = array_extend(
        strata->group_of_record, &strata->record_extent, batch->count, NULL, sizeof *groups);
    const uint32_t *const clusters =
        strata->clustered ? strata_enter_clusters(strata, batch) : NULL;
    for (size_t i = 0; clusters && strata->grouped && i < batch->count; i++)
        groups[i] = strata->cluster_list[clusters[i]].group;
    return groups;
}

uint64_t strata_count(struct strata *strata, struct run *run)
{
    if (!strata->grouped && !strata->clustered) {
        const struct count count = router_count_ahead(&run->router);
        if (count_has(count, UINT64_MAX))
            fail("--split takes at most 2^64 - 1 records");
        extend_sizes(strata);
        return *strata->sizes = count_at_most(count, UINT64_MAX);
    }

    for (struct batch batch; router_next(&run->router, &batch);) {
        if (strata->clustered) {
            const uint32_t *const clusters = strata_enter_clusters(strata, &batch);
            for (size_t i = 0; i < batch.count; i++)
                strata->cluster_list[clusters[i]].records++;
            if (run->job->balance && strata->grouped)
                cluster_pieces_add(&strata->pieces, clusters, strata_mentions(strata), batch.count);
        } else {
            const uint32_t *const groups = strata_enter(strata, &batch);
            extend_sizes(strata);
            for (size_t i = 0; i < batch.count; i++)
                strata->sizes[groups[i]]++;
        }
    }
    cluster_pieces_settle(&strata->pieces);
    extend_sizes(strata);
    router_rewind(&run->router);
    return strata->clustered ? strata->clusters.names.count
                             : count_at_most(run->router.size, UINT64_MAX);
}

void strata_report(const struct strata *strata, struct run *run)
{
    const struct name_table *const mentions = &strata->mentions.names;
    if (mentions->count <= strata_group_count(strata) || run->warned_of_later_groups)
        return;
    size_t first = 0;
    while (strata->group_of_mention[first] != no_group)
        first++;
    const size_t more = mentions->count - strata_group_count(strata) - 1;
    char others[48] = "";
    if (more > 0)
        snprintf(others, sizeof others, " (and %zu more)", more);
    warning(
        "group '%s'%s has no share of its own, as a cluster is in the group of its first record "
        "and none starts there; group by a field that is the same throughout a cluster",
        values_show_name(name_table_name(mentions, first)).text, others);
    run->warned_of_later_groups = true;
}
