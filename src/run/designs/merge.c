/* The K smallest keys of a union are among the K smallest of its parts, so a merge is one more
 * top_k. It draws nothing: the keys and lots in the shards decide everything. */
#include "run/designs/designs.h"

#include "scan/csv.h"
#include "shard/manifest.h"
#include "shard/partial.h"

struct merge {
    struct run *run;
    struct manifest manifest;
    struct top_k top_k; /* begun by the first line, which gives its design */
};

static void enter_line(struct merge *merge, const struct shard_line *line, struct place place)
{
    struct top_k *const top_k = &merge->top_k;
    const bool first = merge->manifest.tags.count == 0;
    manifest_enter(&merge->manifest, line, place);
    if (first)
        top_k_init(top_k, line->rule, merge->manifest.size, merge->manifest.tags.key,
                   merge->run->budget);
    if (line->kind == LINE_PICK) {
        const size_t group = top_k->rule.grouped ? groups_find(&top_k->groups, line->group) : 0;
        top_k->groups.list[group].records++;
        top_k_enter(top_k, &(struct item){group, line->key, line->lot, line->record});
    }
}

static void read_shards(struct merge *merge)
{
    struct population *const population = &merge->run->population;
    struct buffer scratch = {0};
    struct span record;
    for (uint64_t position = 0; population_fetch(population, position, &record); position++) {
        const struct span text = span_trim(csv_chomp(record));
        if (text.size == 0)
            continue;
        struct shard_line line;
        const struct place place = population_place(population, record);
        shard_line_parse(&line, text, &scratch, place);
        enter_line(merge, &line, place);
    }
    buffer_free(&scratch);
    manifest_close(&merge->manifest);
}

void drive_merge(struct run *run)
{
    const struct job *const job = run->job;
    struct merge merge = {.run = run};
    const struct manifest *const manifest = &merge.manifest;
    manifest_init(&merge.manifest, hash_key_from(&run->key), job->amount == AMOUNT_SIZE, job->size);
    read_shards(&merge);
    run->merged_records = manifest->records;

    struct buffer header = {0};
    buffer_append(&header, manifest->bom ? UTF8_BOM : span_empty);
    buffer_append(&header, buffer_span(&manifest->header));
    if (job->shard) {
        const struct partial partial = {.id = span_of(job->shard),
                                        .size = manifest->size,
                                        .records = manifest->records,
                                        .options = buffer_span(&manifest->options),
                                        .header = buffer_span(&header),
                                        .origins = &manifest->origins};
        run->hand.dealt = partial_write(&partial, &merge.top_k, &run->hand.sample);
    } else {
        run_check_contest(run, &merge.top_k);
        buffer_append(&run->hand.sample.pending, buffer_span(&header));
        hand_deal_held(&run->hand, (struct held){sorter_visit, &merge.top_k.winners},
                       key_rule_has_draw_order(manifest->rule) ? BY_KEY : BY_POSITION);
    }
    buffer_free(&header);
    top_k_free(&merge.top_k);
    manifest_free(&merge.manifest);
}
