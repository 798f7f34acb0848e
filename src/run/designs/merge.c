/* The K smallest keys of a union are among the K smallest of its parts, so a merge is one more
 * top-k. It draws nothing: the keys and lots in the shards decide everything. */
#include "run/designs/quotas.h"

#include "input/detect/dialect.h"
#include "run/shard_options.h"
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
        top_k_init(top_k, line->rule, merge->manifest.size, merge->run->hash_key,
                   merge->run->budget);
    if (line->kind == LINE_KEEP)
        sink_keep(&merge->run->sink, (struct record){line->record, line->lot});
    if (line->kind != LINE_PICK && line->kind != LINE_GROUP)
        return;
    const size_t group = top_k->rule.grouped ? groups_find(&top_k->groups, line->group) : 0;
    if (line->kind == LINE_PICK) {
        top_k->groups.list[group].records++;
        top_k_enter(top_k, &(struct item){group, line->key, line->lot, line->record, 0});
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

/* The shards have the header's text, but not where its names start or how they are separated. */
static void put_header(struct merge *merge, bool stands_for)
{
    const struct manifest *const manifest = &merge->manifest;
    struct header header = {.bom = manifest->bom, .text = manifest->header};
    const struct span text = buffer_span(&header.text);
    const bool csv = stands_for && shard_options_have(buffer_span(&manifest->options), "csv");
    struct dialect dialect = {.delimiter = csv ? ',' : 0};
    if (csv && text.size > 0) {
        const uint8_t terminator = text.data[text.size - 1];
        for (size_t size; (size = csv_row_size(header_names(&header), ',', terminator)) > 0 &&
                          size < text.size - header.names;)
            header.names += size;
        const struct format format = {
            .csv = true, .lines = 1, .header_rows = 1, .header_counted = true};
        dialect_detect(header_names(&header), SUPPLY_ENDED, terminator, &format, &dialect);
    }
    sink_put_header(&merge->run->sink, &header, dialect.delimiter, stands_for);
}

static void put_winners(struct merge *merge, bool sized)
{
    struct run *const run = merge->run;
    struct top_k *const top_k = &merge->top_k;
    const bool stands_for = run->job->stands_for ||
                            shard_options_have(buffer_span(&merge->manifest.options), "stands-for");
    if (stands_for && !sized)
        fail("--stands-for: %s",
             top_k->rule.weighted || top_k->rule.clustered
                 ? "shards drawn with -w or -c do not tell what a record stands for"
                 : "the shards do not give their groups' sizes; draw them with --stands-for too");
    if (top_k->rule.clustered)
        top_k->groups.list->records = top_k_distinct_keys(top_k);
    quotas_check(run, &top_k->groups, top_k->rule);
    put_header(merge, stands_for);
    sink_put_held(&run->sink, (struct held){visit_winners, merge},
                  key_rule_has_draw_order(top_k->rule) ? BY_KEY : BY_POSITION);
}

void design_merge(struct run *run)
{
    const struct job *const job = run->job;
    struct sink *const sink = &run->sink;
    struct merge merge = {.run = run};
    const struct manifest *const manifest = &merge.manifest;
    manifest_init(&merge.manifest, run->hash_key, job->amount == AMOUNT_SIZE, job->size);
    groups_init(&merge.sizes, run->hash_key);
    read_shards(&merge);
    run->merged_records = manifest->records + sink->written;
    const bool sized = take_sizes(&merge);
    if (job->shard) {
        const struct partial partial = {.id = span_of(job->shard),
                                        .size = manifest->size,
                                        .records = manifest->records,
                                        .options = buffer_span(&manifest->options),
                                        .bom = manifest->bom,
                                        .header = buffer_span(&manifest->header),
                                        .kept = sink->merging ? &sink->merged : NULL,
                                        .counts_groups = sized,
                                        .origins = &manifest->origins};
        sink->written += partial_write(&partial, &merge.top_k, sink->outputs.list);
        sink_discard_kept(sink);
    } else {
        put_winners(&merge, sized);
    }
    top_k_free(&merge.top_k);
    groups_free(&merge.sizes);
    manifest_free(&merge.manifest);
}
