/* The K smallest keys of a union are among the K smallest of its parts, so a merge is one more
 * top-k. It draws nothing: the keys and lots in the shards decide everything. */
#include "run/designs/quotas.h"

#include "input/detect/dialect.h"
#include "shard/manifest.h"
#include "shard/partial.h"

struct merge {
    struct run *run;
    struct manifest manifest;
    struct top_k top_k;  /* begun by the first line, which gives its rule */
    struct groups sizes; /* what the shards say that each group had */
    uint64_t sized;
    struct visitor visitor;
};

static void enter_line(struct merge *merge, const struct shard_line *line, struct place place)
{
    struct top_k *const top_k = &merge->top_k;
    const bool first = merge->manifest.tags.count == 0;
    manifest_enter(&merge->manifest, line, place);
    if (first)
        top_k_init(top_k, line->rule, merge->manifest.size, merge->run->salt,
                   merge->run->allowance);
    if (line->kind == LINE_KEEP)
        sink_keep(&merge->run->sink, (struct record){line->record, line->position});
    if (line->kind != LINE_PICK && line->kind != LINE_GROUP)
        return;
    const size_t group = top_k->rule.grouped ? groups_find(&top_k->groups, line->group) : 0;
    if (line->kind == LINE_PICK) {
        top_k->groups.list[group].records++;
        top_k_enter(top_k, &(struct item){group, line->key, line->position, line->record, 0});
    } else {
        const size_t sized = groups_find(&merge->sizes, line->group);
        merge->sizes.list[sized].records += line->records;
        merge->sized += line->records;
    }
}

static void read_shards(struct merge *merge)
{
    struct population *const population = &merge->run->population;
    struct buffer scratch = {0};
    struct record record;
    struct place place = {0};
    for (uint64_t position = 0; population_fetch(population, position, &record); position++) {
        /* Working out each line's number afresh would take time with the size of its block. */
        const bool follows = position > population->batch.position;
        place = follows ? (struct place){place.file, place.line + 1}
                        : population_place(population, record.text);
        const struct span text = span_trim(csv_chomp(record.text));
        struct shard_line line;
        if (text.size > 0) {
            shard_line_parse(&line, text, &scratch, place);
            enter_line(merge, &line, place);
        }
    }
    buffer_free(&scratch);
    manifest_close(&merge->manifest);
}

/* Has each group count the records that it was drawn from. Returns false if the shards do not say.
 */
static bool take_sizes(struct merge *merge)
{
    struct groups *const groups = &merge->top_k.groups;
    const struct key_rule rule = merge->top_k.rule;
    if (rule.weighted || rule.clustered ||
        (rule.grouped && merge->sized != merge->manifest.records))
        return false;
    for (size_t i = 0; i < groups->count; i++) {
        const size_t sized = groups_find(&merge->sizes, groups_name(groups, i));
        groups->list[i].records =
            rule.grouped ? merge->sizes.list[sized].records : merge->manifest.records;
    }
    return true;
}

static void visit_winner(void *context, const struct item *held)
{
    const struct merge *const merge = context;
    const struct group *const group = &merge->top_k.groups.list[held->group];
    struct item item = *held;
    item.stands_for =
        (double)group->records /
        (double)(merge->top_k.rule.replace ? group->quota : MIN(group->quota, group->records));
    merge->visitor.visit(merge->visitor.context, &item);
}

static void visit_winners(void *context, struct row_order order, bool last, struct visitor visitor)
{
    struct merge *const merge = context;
    (void)last;
    merge->visitor = visitor;
    sorter_visit(&merge->top_k.winners, order, (struct visitor){visit_winner, merge});
}

static void gather_row(void *context, const struct item *item)
{
    struct buffer *const rows = context;
    if (rows->size < 64 * KIB)
        buffer_append(rows, item->record);
}

/* Shards of format 1 and 1.1 do not give the separator of a table without a header. It is then
 * found as it would be in a file of their picks. */
static uint8_t separator_of_picks(struct merge *merge)
{
    struct buffer rows = {0};
    sorter_visit(&merge->top_k.winners, BY_KEY, (struct visitor){gather_row, &rows});
    struct dialect dialect = {.delimiter = ','};
    if (rows.size > 0)
        dialect_detect(buffer_span(&rows), SUPPLY_ENDED, rows.data[rows.size - 1],
                       &(struct format){.csv = true, .lines = 1, .header_counted = true}, &dialect);
    buffer_free(&rows);
    return dialect.delimiter;
}

static void put_header(struct merge *merge)
{
    const struct manifest *const manifest = &merge->manifest;
    const struct shard_layout layout = manifest->layout;
    struct header header = {.bom = manifest->bom, .text = manifest->header};
    shard_layout_find_names(layout, &header);
    const bool has_columns = layout.csv && layout.stands_for;
    sink_put_header(&merge->run->sink, &header,
                    !has_columns       ? 0
                    : layout.separator ? layout.separator
                                       : separator_of_picks(merge),
                    layout.stands_for);
}

static void put_winners(struct merge *merge)
{
    struct run *const run = merge->run;
    struct top_k *const top_k = &merge->top_k;
    if (top_k->rule.clustered)
        top_k->groups.list->records = top_k_distinct_keys(top_k);
    quotas_check(run, &top_k->groups, top_k->rule);
    put_header(merge);
    sink_put_held(&run->sink, (struct held){visit_winners, merge},
                  key_rule_has_draw_order(top_k->rule) ? BY_KEY : BY_POSITION);
}

void design_merge(struct run *run)
{
    const struct job *const job = run->job;
    struct sink *const sink = &run->sink;
    struct merge merge = {.run = run};
    const struct manifest *const manifest = &merge.manifest;
    manifest_init(&merge.manifest, run->salt, job->amount == AMOUNT_SIZE, job->size);
    groups_init(&merge.sizes, run->salt);
    read_shards(&merge);
    run->merged_records = manifest->records + sink->written;
    const bool sized = take_sizes(&merge);
    merge.manifest.layout.stands_for |= job->stands_for;
    if (manifest->layout.stands_for && !sized)
        fail("--stands-for: %s",
             manifest->rule.weighted || manifest->rule.clustered
                 ? "shards drawn with -w or -c do not tell what a record stands for"
                 : "the shards do not give their groups' sizes; draw them with --stands-for too");
    if (job->shard) {
        const struct partial partial = {.id = span_of(job->shard),
                                        .size = manifest->size,
                                        .records = manifest->records,
                                        .options = buffer_span(&manifest->options),
                                        .bom = manifest->bom,
                                        .header = buffer_span(&manifest->header),
                                        .layout = manifest->layout,
                                        .kept = sink->merging ? &sink->merged : NULL,
                                        .counts_groups = sized,
                                        .origins = &manifest->origins};
        sink->written += partial_write(&partial, &merge.top_k, sink->outputs.list);
        sink_discard_kept(sink);
    } else {
        put_winners(&merge);
    }
    top_k_free(&merge.top_k);
    groups_free(&merge.sizes);
    manifest_free(&merge.manifest);
}
