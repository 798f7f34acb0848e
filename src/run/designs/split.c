/* --split. The units are counted first, which settles the size of each part. Each group then gets
 * an urn with a ball for each of its units, and each ball names a part. sample/spread.h fills the
 * urns so that each group has nearly its share of each part. Each record then draws a ball from its
 * group's urn.
 *
 * Clusters do not draw. They are sorted by hash, and each takes a ball of the first part that its
 * urn still has. So with the same seed, most clusters stay in their part when data is added. */
#include "run/designs/strata.h"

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
        uint16_t parts[PARTS_MAX];
        for (size_t i = 0; i < count; i++)
            parts[i] = (uint16_t)i;
        urns_add(urns, parts, count, sizes);
    } else if (total > 0) {
        struct spread *const spread = memory_new(1, sizeof *spread);
        spread_start(spread, &run->picks, sizes, count, total);
        for (size_t i = 0; i < strata_group_count(strata); i++)
            spread_fill_urn(spread, strata->sizes[i], urns);
        spread_free(spread);
        free(spread);
    }
}

/* Returns the part of each cluster, for the caller to free. */
static uint16_t *deal_clusters(const struct strata *strata, struct urns *urns)
{
    const struct name_table *const names = &strata->clusters.names;
    struct row *const rows = memory_new(names->count, sizeof *rows);
    for (size_t i = 0; i < names->count; i++)
        rows[i] = item_row(&(struct item){.key = names->entries[i].hash, .number = i}, i);
    sort_rows(rows, names->count, BY_KEY);

    uint16_t *const part_of = memory_new(names->count, sizeof *part_of);
    /* There is no urn only if there is no cluster. */
    for (size_t i = 0; urns->list && i < names->count; i++)
        part_of[rows[i].payload] = urns_take(urns, strata->cluster_list[rows[i].payload].group, 0);
    free(rows);
    return part_of;
}

static _Noreturn void fail_changed(const struct run *run, const struct batch *batch, size_t i)
{
    fail_at(population_place(&run->population, batch_record(batch, i).text),
            "the input changed between two readings");
}

static void split_by_cluster(struct run *run, struct strata *strata, struct urns *urns,
                             struct parts *parts)
{
    const size_t counted = strata->clusters.names.count;
    uint16_t *const part_of = deal_clusters(strata, urns);
    for (struct batch batch; router_next(&run->router, &batch);) {
        const uint32_t *const clusters = strata_enter_clusters(strata, &batch);
        for (size_t i = 0; i < batch.count; i++) {
            if (clusters[i] >= counted)
                fail_changed(run, &batch, i);
            parts_put(parts, part_of[clusters[i]], batch_record(&batch, i));
        }
    }
    free(part_of);
}

static void split_by_record(struct run *run, struct strata *strata, struct urns *urns,
                            struct parts *parts)
{
    for (struct batch batch; router_next(&run->router, &batch);) {
        const uint32_t *const groups = strata_enter(strata, &batch);
        for (size_t i = 0; i < batch.count; i++) {
            if (groups[i] >= urns->count || urns->list[groups[i]].balls == 0)
                fail_changed(run, &batch, i);
            parts_put(parts, urns_draw(urns, groups[i], &run->picks), batch_record(&batch, i));
        }
    }
}

/* Warns if a part comes out empty, unless the user asked for a size of 0. */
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

void design_split(struct run *run)
{
    const struct job *const job = run->job;
    struct strata strata;
    strata_init(&strata, run, job->fields.cluster != NULL);
    const char *const units = strata.clustered ? "clusters" : "records";
    const uint64_t total = strata_count(&strata, run);
    uint64_t sizes[PARTS_MAX];
    if (!allocate_parts(job->split.sizes, job->split.count, total, sizes))
        fail("--split: the sizes do not add up to the %" PRIu64
             " %s that there are; a share needs %%, and a part with a name and no size takes what "
             "is left",
             total, units);
    warn_of_empty_parts(&job->split, sizes, total, units);
    strata_report(&strata, run);

    struct urns urns = {0};
    fill_urns(run, &strata, sizes, total, &urns);
    struct parts parts;
    parts_open(&parts, &run->sink, sizes, total);
    if (parts.held && job->origin == FROM_RANGE)
        sink_expect(&run->sink, total, false);
    (strata.clustered ? split_by_cluster : split_by_record)(run, &strata, &urns, &parts);

    urns_free(&urns);
    strata_free(&strata);
    parts_close(&parts, &run->seed);
}
