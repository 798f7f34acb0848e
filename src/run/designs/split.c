/* --split. The units are counted first, which settles the size of each part. Each group then gets
 * an urn with a ball for each of its units, and each ball names a part. sample/spread.h fills the
 * urns so that each group has nearly its share of each part. Each record then draws a ball from its
 * group's urn.
 *
 * Clusters do not draw. They are sorted by hash, and each takes a ball of the first part that its
 * urn still has. So with the same seed, most clusters stay in their part when data is added. With
 * --balance, sample/balance.h deals the clusters, and there are no urns. */
#include "os/memory.h"
#include "run/common/imbalance.h"
#include "run/common/rounding.h"
#include "run/designs/designs.h"
#include "run/parts.h"
#include "sample/spread.h"

#include <inttypes.h>
#include <stdlib.h>

/* The urns, and which of them is each group's. */
struct group_urns {
    struct urns urns;
    uint32_t *of_group;
    uint16_t part; /* For balls_of_group(). */
};

static uint64_t balls_of_group(const void *context, size_t group)
{
    const struct group_urns *const urns = context;
    return urns_count(&urns->urns, urns->of_group[group], urns->part);
}

static struct group_urns fill_urns(struct run *run, const struct strata *strata,
                                   const uint64_t *sizes, uint64_t total)
{
    /* Checking takes a look at every group for each part. */
    enum { PARTS_CHECKED = 16 };
    const size_t count = run->job->split.count;
    struct group_urns urns = {.of_group =
                                  memory_new(strata_group_count(strata), sizeof *urns.of_group)};
    if (!strata->grouped) {
        uint16_t parts[PARTS_MAX];
        for (size_t i = 0; i < count; i++)
            parts[i] = (uint16_t)i;
        urns_add(&urns.urns, parts, count, sizes);
    } else if (total > 0) {
        struct rounding rounding = rounding_new(run, strata->sizes, strata_group_count(strata));
        struct spread *const spread = memory_new(1, sizeof *spread);
        spread_start(spread, &run->pick_rng, sizes, count, total);
        for (uint32_t i = 0; i < rounding.count; i++) {
            urns.of_group[rounding.order[i]] = i;
            spread_fill_urn(spread, strata->sizes[rounding.order[i]], &urns.urns);
        }
        for (; urns.part < MIN(count, PARTS_CHECKED); urns.part++)
            rounding_check(&rounding, (double)sizes[urns.part] / (double)total, balls_of_group,
                           &urns);
        spread_free(spread);
        free(spread);
        rounding_free(&rounding);
    }
    return urns;
}

static void free_urns(struct group_urns *urns)
{
    urns_free(&urns->urns);
    free(urns->of_group);
}

/* Returns the part of each cluster, for the caller to free. */
static uint16_t *deal_clusters(struct run *run, const struct strata *strata, const uint64_t *sizes)
{
    struct group_urns urns = fill_urns(run, strata, sizes, strata->clusters.names.count);
    const struct name_table *const names = &strata->clusters.names;
    struct row *const rows = memory_new(names->count, sizeof *rows);
    for (size_t i = 0; i < names->count; i++)
        rows[i] = item_row(&(struct item){.key = names->entries[i].hash, .number = i}, i);
    sort_rows(rows, names->count, BY_KEY);

    uint16_t *const part_of = memory_new(names->count, sizeof *part_of);
    /* There is no urn only if there is no cluster. */
    for (size_t i = 0; urns.urns.list && i < names->count; i++)
        part_of[rows[i].payload] =
            urns_take(&urns.urns, urns.of_group[strata->cluster_list[rows[i].payload].group], 0);
    free(rows);
    free_urns(&urns);
    return part_of;
}

/* The same for --balance, where `sizes` are in records. */
static uint16_t *deal_balanced(struct run *run, const struct strata *strata, const uint64_t *sizes)
{
    const size_t count = strata->clusters.names.count;
    struct balance balance = {
        strata->pieces.list,  strata->pieces.count, count, strata->mentions.names.count, sizes,
        run->job->split.count};
    struct cluster_piece *const whole = strata->grouped ? NULL : memory_new(count, sizeof *whole);
    if (whole) {
        for (uint32_t i = 0; i < count; i++)
            whole[i] = (struct cluster_piece){i, 0, strata->cluster_list[i].records};
        balance.pieces = whole;
        balance.piece_count = count;
        balance.group_count = 1;
    }
    uint16_t *const part_of = balance_clusters(&balance, &run->pick_rng);
    free(whole);
    return part_of;
}

static _Noreturn void fail_changed(const struct run *run, const struct batch *batch, size_t i)
{
    fail_at(population_locate(&run->population, batch_record(batch, i).text),
            "the input changed between two readings");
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

static void split_by_cluster(struct run *run, struct strata *strata, const uint64_t *sizes,
                             uint64_t total, struct parts *parts)
{
    const bool balanced = run->job->balance;
    const size_t counted = strata->clusters.names.count;
    uint16_t *const part_of = (balanced ? deal_balanced : deal_clusters)(run, strata, sizes);
    uint64_t records[PARTS_MAX] = {0};
    for (size_t i = 0; i < counted; i++)
        records[part_of[i]] += strata->cluster_list[i].records;
    warn_of_empty_parts(&run->job->split, balanced ? records : sizes, total,
                        balanced ? "records" : "clusters");
    if (!balanced)
        strata_report(strata, run);

    struct imbalance imbalance = imbalance_new(run, strata);
    parts_set_sizes(parts, balanced ? records : sizes, total);
    for (struct batch batch; router_next(&run->router, &batch);) {
        const uint32_t *const clusters = strata_enter_clusters(strata, &batch);
        for (size_t i = 0; i < batch.count; i++) {
            if (clusters[i] >= counted)
                fail_changed(run, &batch, i);
            imbalance_count(&imbalance, i, part_of[clusters[i]]);
            parts_put(parts, part_of[clusters[i]], batch_record(&batch, i));
        }
    }
    if (balanced)
        imbalance_check_balanced(run, strata, sizes, records);
    else
        imbalance_finish(&imbalance, sizes, records);
    free(part_of);
}

static void split_by_record(struct run *run, struct strata *strata, const uint64_t *sizes,
                            uint64_t total, struct parts *parts)
{
    warn_of_empty_parts(&run->job->split, sizes, total, "records");
    struct group_urns urns = fill_urns(run, strata, sizes, total);
    parts_set_sizes(parts, sizes, total);
    if (parts->held && run->job->origin == FROM_RANGE)
        sink_expect(&run->sink, total, false);
    for (struct batch batch; router_next(&run->router, &batch);) {
        const uint32_t *const groups = strata_enter(strata, &batch);
        for (size_t i = 0; i < batch.count; i++) {
            if (groups[i] >= urns.urns.count || urns.urns.list[urns.of_group[groups[i]]].balls == 0)
                fail_changed(run, &batch, i);
            parts_put(parts, urns_draw(&urns.urns, urns.of_group[groups[i]], &run->pick_rng),
                      batch_record(&batch, i));
        }
    }
    free_urns(&urns);
}

void design_split(struct run *run)
{
    const struct job *const job = run->job;
    struct strata strata;
    strata_init(&strata, run, job->fields.cluster != NULL);
    const uint64_t units = strata_count(&strata, run);
    const bool in_clusters = strata.clustered && !job->balance;
    const uint64_t total =
        strata.clustered && job->balance ? count_at_most(run->router.size, UINT64_MAX) : units;
    uint64_t sizes[PARTS_MAX];
    if (!allocate_parts(job->split.sizes, job->split.count, total, sizes))
        fail("--split: the sizes do not add up to the %" PRIu64
             " %s that there are; a share needs %%, and a part with a name and no size takes what "
             "is left",
             total, in_clusters ? "clusters" : "records");

    struct parts parts;
    parts_open(&parts, &run->sink);
    (strata.clustered ? split_by_cluster : split_by_record)(run, &strata, sizes, total, &parts);
    strata_free(&strata);
    parts_close(&parts, &run->seed);
}
