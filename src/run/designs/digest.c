/* --digest: a sample of each kind, by the same keys as --kinds, with exact counts. digest/ folds
 * the kinds and lays them out. */
#include "digest/fold.h"
#include "digest/report.h"
#include "os/machine.h"
#include "run/designs/designs.h"
#include "run/numbering.h"
#include "sample/keys.h"

#include <stdio.h>
#include <stdlib.h>

struct digest {
    struct run *run;
    struct catalogue catalogue;
    struct label_cache cache; /* The kind that each label of the batch's block stands for. */
};

static void offer(struct digest *digest, struct kind *kind, struct record record, uint64_t key)
{
    const struct splitter *const splitter = &digest->run->population.schema.splitter;
    struct example *const example = example_new(splitter_line(splitter, record.text), record.text);
    example->key = key;
    example->number = record.number;
    catalogue_offer(&digest->catalogue, kind, example);
}

static void enter_batch(struct digest *digest, const struct batch *batch)
{
    struct catalogue *const catalogue = &digest->catalogue;
    const struct labels *const labels = &batch_values(batch)->groups;
    label_cache_reset(&digest->cache, labels);
    for (size_t i = 0; i < batch->count; i++) {
        const uint32_t label = labels->of[batch->first + i];
        const bool is_first = digest->cache.indexes[label] == NOT_LOOKED_UP;
        if (is_first)
            digest->cache.indexes[label] =
                catalogue_find(catalogue, labels_name(labels, label), labels->list[label].hash);
        const uint32_t index = digest->cache.indexes[label];
        struct kind *const kind = index == KIND_LEFT_OUT ? NULL : &catalogue->kinds[index];
        const uint64_t key = pikk_key(&digest->run->pick_rng);
        catalogue_count(catalogue, kind);
        if (kind && key <= kind->cutoff)
            offer(digest, kind, batch_record(batch, i), key);
        if (is_first && catalogue_is_crowded(catalogue)) {
            fold_kinds(catalogue, FOLD_VALUES);
            label_cache_reset(&digest->cache, labels);
        }
    }
}

static void write_report(struct digest *digest, uint64_t bytes)
{
    struct run *const run = digest->run;
    struct writer *const writer = run->sink.outputs.list;
    const enum entry_start start = run->population.reader.entry_start;
    char note[128];
    snprintf(note, sizeof note, "# a record may have several lines, and starts with %s\n",
             entry_start_name(start));
    digest_report(&digest->catalogue,
                  &(struct digest_style){.bytes = bytes,
                                         .columns = writer->on_terminal
                                                        ? machine_terminal_width(writer->target.fd)
                                                        : 0,
                                         .unicode = machine_shows_utf8(),
                                         .numbered = run->job->numbered,
                                         .note = start ? note : NULL},
                  &writer->pending);
    writer_end_record(writer);
}

void design_digest(struct run *run)
{
    /* No line of a digest is shorter than this, so more examples could never be shown. */
    enum { LINE_MIN = 22 };
    const uint64_t bytes = run->job->digest_bytes;
    struct digest digest = {
        run,
        {.names = {.salt = run->salt}, .examples_each = MIN(run->job->size, bytes / LINE_MIN)},
        {0}};
    for (struct batch batch; router_next(&run->router, &batch);)
        enter_batch(&digest, &batch);
    write_report(&digest, bytes);
    for (size_t i = 0; i < digest.catalogue.names.count; i++)
        sink_count_written(&run->sink, digest.catalogue.kinds[i].example_count);
    catalogue_free(&digest.catalogue);
    free(digest.cache.indexes);
}
