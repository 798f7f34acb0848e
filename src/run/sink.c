#include "run/sink.h"

#include "os/scratch.h"

#include <inttypes.h>

static struct layout layout_of(const struct job *job, uint8_t separator)
{
    return (struct layout){.numbered = job->numbered,
                           .separator = separator ? separator : '\t',
                           .range = job->origin == FROM_RANGE ? &job->range : NULL,
                           .terminator = format_terminator(&job->format)};
}

void sink_open(struct sink *sink, const struct job *job, const struct resources *resources,
               const struct inputs *inputs, struct watch *watch)
{
    *sink = (struct sink){
        .job = job, .resources = resources, .watch = watch, .kept = {.pool = &sink->pool}};
    outputs_open(&sink->outputs, job, resources, inputs);
    shuffle_pool_init(&sink->pool, resources->pool, job->split.count, resources->workers);
    columns_init(&sink->columns, layout_of(job, 0), false, false);
}

void sink_put_header(struct sink *sink, const struct header *header, uint8_t separator,
                     bool stands_for)
{
    const struct job *const job = sink->job;
    columns_init(&sink->columns, layout_of(job, separator),
                 job->amount == AMOUNT_SPLIT && !job->output, stands_for);
    outputs_put_header(&sink->outputs, header, separator != 0, &sink->columns);
}

void sink_flush(void *sink)
{
    outputs_flush(&((struct sink *)sink)->outputs);
}

void sink_start_shuffle(struct sink *sink, struct shuffle *shuffle, const struct seed *seed,
                        struct writer *writer)
{
    shuffle_init(shuffle, &(struct shuffle_setup){seed, &sink->columns.layout, writer, &sink->pool,
                                                  sink->resources->shuffle,
                                                  sink->resources->workers, SCATTER_LIMITS});
}

void sink_begin(struct sink *sink, const struct seed *seed)
{
    sink->shuffled = seed != NULL;
    if (seed)
        sink_start_shuffle(sink, &sink->shuffle, seed, sink->outputs.list);
}

void sink_end(struct sink *sink)
{
    /* --rest is closed first, so that its failure leaves no shuffled sample behind. */
    if (!job_has_windows(sink->job))
        outputs_close_rest(&sink->outputs);
    sink_put_kept_until(sink, UINT64_MAX);
    if (sink->shuffled)
        shuffle_finish(&sink->shuffle);
}

void sink_close(struct sink *sink, const struct inputs *interrupted)
{
    if (job_has_windows(sink->job))
        outputs_close_rest(&sink->outputs);
    outputs_commit(&sink->outputs, interrupted);
    columns_free(&sink->columns);
    page_pool_free(&sink->pool);
}

struct page_pool *sink_share_pool(struct sink *sink)
{
    page_pool_set_loan(&sink->pool, sink->resources->pick_bytes);
    return &sink->pool;
}

static const char *advise_on_room(const struct sink *sink)
{
    const struct job *const job = sink->job;
    if (job->amount == AMOUNT_SPLIT)
        return job->in_order ? "split a smaller range"
                             : "split a smaller range, or keep it in order with -I";
    if (job->replace && (job->fields.group || job->fields.kinds || job->shard))
        return "take fewer with -k";
    return job->replace ? "to stream that many draws, use -r | head -n K in place of -k K"
                        : "take fewer with -k, or keep them in order with -I";
}

void sink_expect(const struct sink *sink, uint64_t picks, bool held)
{
    /* The fewest bytes that a pick can take. In a sorter it has a row and a terminator. In the
     * shuffle it is an integer's offset, or else a size and a terminator. */
    const struct packing packing = packing_for(&sink->columns.layout);
    const uint64_t each =
        held ? sizeof(struct row) + 1 : packing.number_size + 2 * (size_t)packing.has_record;
    const uint64_t in_memory = (sink->resources->pool + sink->resources->shuffle) / each;
    if (!(held || sink->shuffled || sink->job->amount == AMOUNT_SPLIT) || picks <= in_memory ||
        picks - in_memory <= scratch_room() / each)
        return;
    fail("%s: there is no room to %s %" PRIu64 " or more records; %s", scratch_directory(),
         held ? "hold" : "shuffle", picks, advise_on_room(sink));
}

void sink_keep(struct sink *sink, struct record record)
{
    record_queue_add(&sink->kept, record);
    sink->has_kept = true;
    sink->written++;
}

void sink_put_kept_until(struct sink *sink, uint64_t number)
{
    if (sink->has_kept && !sink->kept.taking)
        record_queue_take(&sink->kept, &sink->next_kept);
    while (sink->has_kept && sink->next_kept.number <= number) {
        sink_write(sink, sink->next_kept, 1);
        sink->has_kept = record_queue_take(&sink->kept, &sink->next_kept);
    }
}

struct record_queue *sink_surrender_kept(struct sink *sink)
{
    sink->has_kept = false;
    return &sink->kept;
}

/* Returns true if the batch's records lie end to end, and are to be written just as they lie. */
static bool is_written_whole(const struct sink *sink, const struct batch *batch)
{
    return !sink->shuffled && !sink->has_kept && !sink->job->numbered &&
           !sink->columns.stands_for && batch->block && batch->block->cut &&
           batch->block->starts + 1 == batch->block->ends;
}

void sink_put_batch(struct sink *sink, const struct batch *batch)
{
    if (is_written_whole(sink, batch)) {
        for (size_t i = 0; i < batch->count; i++)
            watch_pick(sink->watch, batch_record(batch, i).text);
        const uint32_t *const starts = batch->block->starts + batch->first;
        writer_put(sink->outputs.list, (struct span){batch->block->text.data + *starts,
                                                     starts[batch->count] - *starts});
        sink->written += batch->count;
        return;
    }
    if (!sink->shuffled || sink->columns.stands_for) {
        for (size_t i = 0; i < batch->count; i++)
            sink_put(sink, batch_record(batch, i), 1);
        return;
    }
    /* Nothing is added to the records, so the shuffle can take many in one call. */
    enum { AT_ONCE = 256 };
    for (size_t done = 0; done < batch->count; done += AT_ONCE) {
        struct span texts[AT_ONCE];
        const size_t count = MIN(batch->count - done, AT_ONCE);
        for (size_t i = 0; i < count; i++) {
            texts[i] = batch_record(batch, done + i).text;
            watch_pick(sink->watch, texts[i]);
        }
        shuffle_add(&sink->shuffle, batch->number + done, texts, count);
    }
    sink->written += batch->count;
}
