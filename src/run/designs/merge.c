/* --merge. The K smallest keys of a union are among the K smallest of its parts, so a merge is the
 * keyed design again, with keys that are read from shards and not made. It draws nothing.
 *
 * Shards have no input order. Each of their records has a random place in the merged order instead,
 * and that serves as its number here. */
#include "input/detect/dialect.h"
#include "run/common/budget.h"
#include "run/common/winners.h"
#include "run/designs/designs.h"
#include "shard/manifest.h"

#include <inttypes.h>
#include <stdlib.h>

struct merge {
    struct run *run;
    struct manifest manifest;
    struct top_k top_k; /* It is started by the first line, which says how the keys were made. */
    struct name_table groups;
    struct sorter kept; /* The matches of --keep, which arrive in no order. */

    /* How many records each group had, by the shards' group lines; and the sum of those. */
    uint64_t *sizes;
    struct extent extent;
    uint64_t sized_records;

    /* If the shards have a budget: the highest cost of a pick, the highest of all that they tell
     * of, and the largest budget that one was drawn with. */
    double highest_pick_cost;
    struct highest_costs highest_costs;
    uint64_t largest_size;
};

static size_t find_group(struct merge *merge, struct span name)
{
    const size_t group = name_table_find(&merge->groups, name);
    top_k_extend(&merge->top_k, merge->groups.count);
    return group;
}

static void check_limit(const struct job *job, struct key_rule rule, struct location location)
{
    if (job->amount != AMOUNT_ALL && rule.budgeted != (job->amount == AMOUNT_BUDGET))
        fail_at(
            location,
            "the shards were drawn with %s, so a merge can take less of them only with that option",
            rule.budgeted ? "--budget" : "-k");
}

static void enter_line(struct merge *merge, const struct shard_line *line, struct location location)
{
    struct top_k *const top_k = &merge->top_k;
    const bool is_first = merge->manifest.tags.count == 0;
    check_limit(merge->run->job, line->rule, location);
    manifest_enter(&merge->manifest, line, location);
    if (is_first) {
        top_k_init(top_k, &(struct top_k_setup){.rule = line->rule,
                                                .quota = merge->manifest.size,
                                                .allowance = merge->run->resources.pick_bytes,
                                                .with_runners_up = line->rule.budgeted});
        if (!line->rule.grouped)
            find_group(merge, SPAN(""));
    }

    merge->largest_size = MAX(merge->largest_size, line->size);
    highest_costs_add(&merge->highest_costs, line->cost);
    struct item item = {.number = line->order, .record = line->record, .cost = line->cost};
    if (line->kind == LINE_KEEP) {
        sorter_add(&merge->kept, &item);
    } else if (line->kind == LINE_PICK) {
        item.group = line->rule.grouped ? find_group(merge, line->group) : 0;
        item.key = line->key;
        merge->highest_pick_cost = MAX(merge->highest_pick_cost, line->cost);
        top_k->groups[item.group].candidates++;
        top_k_enter(top_k, &item);
    } else if (line->kind == LINE_GROUP && line->rule.grouped) {
        const size_t group = find_group(merge, line->group);
        merge->sizes =
            array_extend(merge->sizes, &merge->extent, group + 1, NULL, sizeof *merge->sizes);
        merge->sizes[group] += line->records;
        merge->sized_records += line->records;
    }
}

static void keep_item(void *sink, const struct item *item)
{
    sink_keep(sink, (struct record){item->record, item->number});
}

static void read_shards(struct merge *merge)
{
    struct run *const run = merge->run;
    struct buffer scratch = {0};
    sorter_init(&merge->kept, run->resources.kept, (struct sorting){.order = BY_NUMBER});
    for (struct batch batch; router_next(&run->router, &batch);) {
        struct location location =
            population_locate(&run->population, batch_record(&batch, 0).text);
        for (size_t i = 0; i < batch.count; i++, location.line++) {
            const struct span text = span_trim(csv_chomp(batch_record(&batch, i).text));
            struct shard_line line;
            if (text.size > 0) {
                shard_line_parse(&line, text, &scratch, location);
                enter_line(merge, &line, location);
            }
        }
    }
    manifest_close(&merge->manifest);
    sorter_visit(&merge->kept, BY_NUMBER, (struct visitor){keep_item, &run->sink});
    sorter_free(&merge->kept);
    buffer_free(&scratch);
}

/* So far, a group's candidates are the picks that the shards had of it. That is enough for -x, but
 * --stands-for needs all the records that those were drawn from. Returns false, and changes
 * nothing, if the shards do not say how many that is. */
static bool count_all_candidates(struct merge *merge)
{
    const struct key_rule rule = merge->manifest.rule;
    if (rule.weighted || rule.clustered ||
        (rule.grouped && merge->sized_records != merge->manifest.records))
        return false;
    for (size_t i = 0; i < merge->groups.count; i++)
        merge->top_k.groups[i].candidates = !rule.grouped             ? merge->manifest.records
                                            : i < merge->extent.count ? merge->sizes[i]
                                                                      : 0;
    return true;
}

static void gather_row(void *context, const struct item *item)
{
    struct buffer *const rows = context;
    if (rows->size < 64 * KIB)
        buffer_append(rows, item->record);
}

/* Shards of format 1 and 1.1 do not give the separator of a table that has no header. It is then
 * found as it would be in a file of their picks. */
static uint8_t separator_of_picks(struct merge *merge)
{
    struct buffer rows = {0};
    top_k_visit(&merge->top_k, BY_KEY, (struct visitor){gather_row, &rows});
    struct dialect dialect = {.delimiter = ','};
    if (rows.size > 0)
        dialect_detect(buffer_span(&rows), SUPPLY_ENDED, rows.data[rows.size - 1],
                       &(struct format){.type = &format_csv, .header_counted = true}, &dialect);
    buffer_free(&rows);
    return dialect.delimiter;
}

/* The header and the unit of a budget are known only once a seal has been read. Until then the
 * limit was too high by the header's size, which only kept too much. */
static void settle_budget(struct merge *merge)
{
    const struct job *const job = merge->run->job;
    const struct span field = merge->manifest.options.values[SHARD_BUDGET];
    if (job->amount == AMOUNT_BUDGET &&
        !span_equal(field, job->cost_field ? span_of(job->cost_field) : span_empty))
        fail("--budget: the shards have a budget of %s%s, and a merge must count the same",
             field.size > 0 ? "the field " : "bytes", excerpt(field).text);
    struct budget budget =
        budget_new(merge->manifest.size, field.size > 0, &merge->manifest.header);
    /* A run without shards would pass over a record that is larger than the budget. In its shard
     * that record kept others out, and the merge cannot get them back. */
    if (!budget_admits(&budget, merge->highest_pick_cost))
        fail("--budget: a record in the shards is alone larger than %" PRIu64
             "; draw the shards again with this budget",
             merge->manifest.size);
    for (size_t i = 0; i < merge->groups.count; i++)
        top_k_set_quota(&merge->top_k, i, budget.limit);

    /* Each shard has already warned of the records that exceeded its own budget. */
    for (size_t i = 0; i < HIGHEST_COSTS && merge->manifest.size < merge->largest_size; i++)
        budget.oversized += !budget_admits(&budget, merge->highest_costs.list[i]);
    budget.perhaps_more = budget.oversized == HIGHEST_COSTS;
    budget_report(&budget, merge->run, merge->manifest.layout.stands_for || job->stands_for);
}

static void finish(struct merge *merge)
{
    struct run *const run = merge->run;
    const struct manifest *const manifest = &merge->manifest;
    if (manifest->rule.budgeted)
        settle_budget(merge);
    const bool is_sized = count_all_candidates(merge);
    struct shard_layout layout = manifest->layout;
    layout.stands_for |= run->job->stands_for;
    if (layout.stands_for && !is_sized && (!manifest->rule.budgeted || manifest->rule.weighted))
        fail("--stands-for: %s",
             manifest->rule.weighted || manifest->rule.clustered
                 ? "shards drawn with -w or -c do not tell what a record stands for"
                 : "the shards do not give their groups' sizes; draw them with --stands-for too");

    const struct partial partial = {.id = span_of(run->job->shard ? run->job->shard : ""),
                                    .size = manifest->size,
                                    .records = manifest->records,
                                    .options = &manifest->options,
                                    .header = &manifest->header,
                                    .layout = layout,
                                    .highest_costs = merge->highest_costs,
                                    .counts_groups = is_sized,
                                    .origins = &manifest->origins};
    if (!run->job->shard) {
        if (layout.csv && layout.stands_for && !layout.separator)
            layout.separator = separator_of_picks(merge);
        sink_put_header(&run->sink, &manifest->header, layout.separator, layout.stands_for);
    }
    const bool any_over_half = merge->groups.count > 0 &&
                               2 * merge->highest_pick_cost > (double)merge->top_k.groups->quota;
    winners_write(run,
                  (struct winners){.top_k = &merge->top_k,
                                   .groups = &merge->groups,
                                   .any_over_half = any_over_half},
                  run->job->shard ? &partial : NULL);
}

void design_merge(struct run *run)
{
    struct merge merge = {.run = run, .groups = {.salt = run->salt}};
    manifest_init(&merge.manifest, run->salt, run->job->amount != AMOUNT_ALL, run->job->size);
    read_shards(&merge);
    /* All that the sink has counted so far are the kept records, which the seals leave out. */
    run->merged_records = merge.manifest.records + run->sink.written;
    finish(&merge);

    top_k_free(&merge.top_k);
    name_table_free(&merge.groups);
    free(merge.sizes);
    manifest_free(&merge.manifest);
}
