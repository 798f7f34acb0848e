/* --split. Each group has an urn of the parts' labels. Records draw from it as they come; clusters
 * take its labels in the order of their hashes. */
#include "run/designs/quotas.h"

#include "os/memory.h"
#include "run/parts.h"
#include "sample/spread.h"

#include <inttypes.h>
#include <stdlib.h>

static void fill_urns(struct run *run, const struct strata *strata, const uint64_t *sizes,
                      uint64_t total, struct urns *urns)
{
    const size_t count = run->job->split.count;
    if (!strata->grouped) {
        uint16_t numbers[PARTS_MAX];
        for (size_t i = 0; i < count; i++)
            numbers[i] = (uint16_t)i;
        urns_add(urns, numbers, count, sizes);
    } else if (total > 0) {
        struct spread *const spread = memory_new(1, sizeof *spread);
        spread_start(spread, &run->picks, sizes, count, total);
        for (size_t i = 0; i < strata->groups->count; i++)
            spread_fill_urn(spread, strata->groups->list[i].records, urns);
        spread_free(spread);
        free(spread);
    }
}

/* Leaves each cluster's part in its `cutoff`. */
static void label_clusters(struct groups *clusters, struct urns *urns)
{
    struct row *const rows = memory_new(clusters->count, sizeof *rows);
    for (size_t i = 0; i < clusters->count; i++)
        rows[i] = item_row(&(struct item){.key = clusters->list[i].hash, .position = i}, i);
    sort_rows(rows, clusters->count, BY_KEY);
    for (size_t i = 0; i < clusters->count; i++) {
        struct group *const cluster = &clusters->list[rows[i].payload];
        cluster->cutoff = urns_take(urns, (size_t)cluster->quota - 1, 0);
    }
    free(rows);
}

static size_t part_of(struct run *run, struct strata *strata, struct urns *urns,
                      const struct batch *batch, size_t i)
{
    if (strata->clustered) {
        const size_t cluster = batch_cluster(batch, i, &strata->clusters);
        if (strata->clusters.list[cluster].quota > 0)
            return (size_t)strata->clusters.list[cluster].cutoff;
    } else {
        const size_t group = strata->grouped ? batch_group(batch, i, strata->groups) : 0;
        if (group < urns->count && urns->list[group].balls > 0)
            return urns_draw(urns, group, &run->picks);
    }
    fail_at(population_place(&run->population, batch_record(batch, i).text),
            "the input changed between two readings");
}

/* A part that was given a size of 0 is meant to be empty. Any other is a surprise. */
static void warn_of_empty_parts(const struct split *split, const uint64_t *sizes, uint64_t total,
                                const char *units)
{
    enum { LISTED_MAX = 12 };
    size_t empty = 0;
    size_t first = 0;
    for (size_t i = split->count; i-- > 0;) {
        const struct part_size *const asked = &split->sizes[i];
        if (sizes[i] == 0 && asked->kind != PART_COUNT &&
            (asked->kind != PART_SHARE || asked->share.numerator > 0)) {
            empty++;
            first = i;
        }
    }
    if (empty == 0 || total == 0)
        return;

    struct buffer list = {0};
    for (size_t i = 0; i < MIN(split->count, LISTED_MAX); i++)
        buffer_format(&list, "%s%s=%" PRIu64, i > 0 ? ", " : "", excerpt(split->names[i]).text,
                      sizes[i]);
    warning("--split: part '%s'%s empty, as the sizes for %" PRIu64
            " %s come to %s%s; use fewer parts, or give counts",
            excerpt(split->names[first]).text, empty > 1 ? " and others are" : " is", total, units,
            (const char *)list.data, split->count > LISTED_MAX ? ", ..." : "");
    buffer_free(&list);
}

static uint64_t count_units(struct run *run, struct strata *strata)
{
    if (strata->grouped || strata->clustered)
        return strata_count(run, strata);
    const struct count count = population_count_ahead(&run->population);
    if (count_has(count, UINT64_MAX))
        fail("--split takes at most 2^64 - 1 records");
    return count_at_most(count, UINT64_MAX);
}

void design_split(struct run *run)
{
    const struct job *const job = run->job;
    struct groups groups;
    groups_init(&groups, run->salt);
    struct strata strata;
    strata_init(&strata, &groups, field_options_group(&job->fields), job->fields.cluster != NULL);
    const char *const units = strata.clustered ? "clusters" : "records";
    if (!strata.grouped)
        groups_find(&groups, SPAN(""));
    const uint64_t total = count_units(run, &strata);
    uint64_t sizes[PARTS_MAX];
    if (!allocate_parts(job->split.sizes, job->split.count, total, sizes))
        fail("--split: the sizes do not add up to the %" PRIu64
             " %s that there are; a share needs %%, and a part with a name and no size takes what "
             "is left",
             total, units);
    warn_of_empty_parts(&job->split, sizes, total, units);
    strata_report(run, &strata);

    struct urns urns = {0};
    fill_urns(run, &strata, sizes, total, &urns);
    if (urns.count > 0)
        label_clusters(&strata.clusters, &urns);
    struct parts parts;
    parts_open(&parts, &run->sink, sizes, total);
    if (parts.held && job->origin == FROM_RANGE)
        sink_expect(&run->sink, total, false);
    for (struct batch batch; population_next(&run->population, &batch);)
        for (size_t i = 0; i < batch.count; i++)
            parts_put(&parts, part_of(run, &strata, &urns, &batch, i), batch_record(&batch, i));
    urns_free(&urns);
    groups_free(&groups);
    strata_free(&strata);
    parts_close(&parts, &run->seed);
}
