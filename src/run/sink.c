#include "run/sink.h"

#include "os/scratch.h"

#include <inttypes.h>

/* How the records of a window are kept for --rest. */
#define NUMBERED ((struct packing){sizeof(uint64_t), true})

static struct layout layout_of(const struct job *job, uint8_t delimiter)
{
    return (struct layout){.numbered = job->numbered,
                           .separator = delimiter ? delimiter : '\t',
                           .range = job->origin == FROM_RANGE ? &job->range : NULL,
                           .terminator = format_terminator(&job->format)};
}

void sink_open(struct sink *sink, struct population *population, bool streams, uint64_t allowance,
               uint32_t workers)
{
    const struct job *const job = population->job;
    const uint64_t share = job->fields.keep_pattern || job->merge ? allowance / 3 : allowance / 2;
    *sink = (struct sink){
        .population = population,
        .streams = streams,
        .setup = {NULL, &sink->columns.layout, NULL, &sink->pool, share, workers, SCATTER_LIMITS}};
    outputs_open(&sink->outputs, job, &population->inputs);
    sink->setup.writer = sink->outputs.list;
    shuffle_pool_init(&sink->pool, share, job->split.count, workers);
    columns_init(&sink->columns, layout_of(job, 0), false, false);
}

void sink_put_header(struct sink *sink, const struct header *header, uint8_t delimiter,
                     bool stands_for)
{
    const struct job *const job = sink->population->job;
    columns_init(&sink->columns, layout_of(job, delimiter),
                 job->amount == AMOUNT_SPLIT && !job->output, stands_for);
    outputs_put_header(&sink->outputs, header, delimiter != 0, &sink->columns);
}

void sink_flush(void *context)
{
    outputs_flush(&((struct sink *)context)->outputs);
}

void sink_expect(const struct sink *sink, uint64_t picks, bool held)
{
    const struct job *const job = sink->population->job;
    /* A pick of the shuffle is an integer's offset, or a size and at least a terminator. */
    const struct packing packing = packing_for(&sink->columns.layout);
    const uint64_t each =
        held ? sizeof(struct row) + 1 : packing.position_size + 2 * (size_t)packing.has_record;
    const uint64_t in_memory = 2 * sink->setup.allowance / each;
    if (!(held || sink->shuffled || job->amount == AMOUNT_SPLIT) || picks <= in_memory ||
        picks - in_memory <= scratch_room() / each)
        return;
    fail("%s: there is no room to %s %" PRIu64 " or more records; %s", scratch_directory(),
         held ? "hold" : "shuffle", picks,
         job->replace ? "to stream that many draws, use -r | head -n K in place of -k K"
                      : "take fewer with -k, or keep them in order with -I");
}

/* --keep */

void sink_merge(struct sink *sink, uint64_t key, uint64_t number, struct span text)
{
    if (!sink->merging)
        sorter_init(&sink->merged, sink->setup.allowance, BY_POSITION, (struct filter){0});
    sink->merging = true;
    sorter_add(&sink->merged, &(struct item){.key = key, .position = number, .record = text});
}

void sink_keep(struct sink *sink, struct record record)
{
    sink->written++;
    sink_merge(sink, 0, record.number, record.text);
}

void sink_discard_kept(struct sink *sink)
{
    if (sink->merging)
        sorter_free(&sink->merged);
    sink->merging = false;
}

static void put_merged(void *context, const struct item *item)
{
    struct sink *const sink = context;
    const struct record record = {item->record, item->position};
    const struct span text =
        item->key == 0 ? columns_add(&sink->columns, SPAN_NONE, record, 1) : record.text;
    if (sink->shuffled)
        shuffle_add(&sink->shuffle, record.number, &text, 1);
    else
        layout_write(&sink->columns.layout, sink->outputs.list, record.number, text);
}

static void observe(void *context, enum standing standing, struct record record)
{
    struct sink *const sink = context;
    if (standing != KEPT && sink->population->observer.sees_all)
        bucket_add(&sink->window, &sink->pool, NUMBERED, record.number, record.text);
    else if (standing == BLANK && sink->resting)
        sink_leave(sink, record);
    else if (standing == KEPT && sink->streams)
        sink_put(sink, record, 1);
    else if (standing == KEPT && !sink->population->exhausted)
        sink_keep(sink, record);
}

struct observer sink_observer(struct sink *sink)
{
    const struct job *const job = sink->population->job;
    return (struct observer){observe, sink,
                             job_has_windows(job) && job->rest && job->origin != FROM_RANGE};
}

/* Samples */

void sink_begin(struct sink *sink, const struct seed *key)
{
    sink->shuffled = key != NULL;
    sink->setup.seed = key;
    sink->order = BY_POSITION;
    sink->undecided = 0;
    if (key)
        shuffle_init(&sink->shuffle, &sink->setup);
}

void sink_end(struct sink *sink)
{
    /* First, so that its failure leaves no shuffled sample behind. */
    if (sink->outputs.rest && !job_has_windows(sink->population->job))
        writer_close(sink->outputs.rest);
    if (sink->merging)
        sorter_visit(&sink->merged, sink->order, (struct visitor){put_merged, sink});
    sink_discard_kept(sink);
    if (sink->shuffled)
        shuffle_finish(&sink->shuffle);
}

void sink_close(struct sink *sink, bool interrupted)
{
    if (sink->outputs.rest && job_has_windows(sink->population->job))
        writer_close(sink->outputs.rest);
    outputs_commit(&sink->outputs, interrupted ? &sink->population->inputs : NULL);
    columns_free(&sink->columns);
    page_pool_free(&sink->pool);
}

void sink_begin_rest(struct sink *sink)
{
    sink->resting = true;
}

static void leave_until(struct sink *sink, uint64_t position)
{
    struct record record;
    for (;
         sink->undecided < position && population_fetch(sink->population, sink->undecided, &record);
         sink->undecided++)
        sink_leave(sink, record);
}

void sink_put_picks(struct sink *sink, struct picks picks, double stands_for)
{
    const bool has_rest = sink->outputs.rest != NULL;
    sink_begin_rest(sink);
    struct record record;
    for (uint64_t position; picks.next(picks.state, &position);) {
        if (has_rest)
            leave_until(sink, position);
        if (!population_fetch(sink->population, position, &record))
            break;
        sink->undecided = position + 1;
        sink_put(sink, record, stands_for);
    }
    if (has_rest)
        leave_until(sink, UINT64_MAX);
    population_count(sink->population);
}

void sink_put_all(struct sink *sink)
{
    enum { AT_ONCE = 256 };
    const bool plain = sink->shuffled && !sink->columns.stands_for;
    for (struct batch batch; population_next(sink->population, &batch);) {
        for (size_t i = 0; i < batch.count && !plain; i++)
            sink_put(sink, batch_record(&batch, i), 1);
        for (size_t done = 0; done < batch.count && plain; done += AT_ONCE) {
            struct span texts[AT_ONCE];
            const size_t count = MIN(batch.count - done, AT_ONCE);
            for (size_t i = 0; i < count; i++)
                texts[i] = batch_record(&batch, done + i).text;
            shuffle_add(&sink->shuffle, batch.number + done, texts, count);
            sink->written += count;
        }
    }
}

/* Held picks */

/* The records that a sample was drawn from, a second time. */
struct second_pass {
    struct sink *sink;
    struct spill_reader window;
    bool more;
    struct record next;
};

static void step(struct second_pass *pass)
{
    struct sink *const sink = pass->sink;
    if (!sink->population->observer.sees_all)
        pass->more = population_fetch(sink->population, sink->undecided++, &pass->next);
    else if ((pass->more = !spill_reader_ended(&pass->window)))
        pass->next.text = bucket_next(&pass->window, NUMBERED, &pass->next.number);
}

static void leave_before(void *context, const struct item *pick)
{
    struct second_pass *const pass = context;
    for (; pass->more && pass->next.number <= pick->position; step(pass))
        if (pass->next.number < pick->position)
            sink_leave(pass->sink, pass->next);
}

static void write_rest(struct sink *sink, struct held held)
{
    struct second_pass pass = {.sink = sink};
    spill_reader_init(&pass.window, &sink->window.spill, &sink->pool, true);
    if (!sink->population->observer.sees_all) {
        population_rewind(sink->population);
        sink_begin_rest(sink);
    }
    step(&pass);
    held.visit(held.context, BY_POSITION, false, (struct visitor){leave_before, &pass});
    for (; pass.more; step(&pass))
        sink_leave(sink, pass.next);
    spill_reader_free(&pass.window);
}

static void put_item(void *sink, const struct item *item)
{
    sink_put(sink, (struct record){item->record, item->position}, item->stands_for);
}

void sink_put_held(struct sink *sink, struct held held, struct row_order order)
{
    if (sink->outputs.rest)
        write_rest(sink, held);
    sink->order = order;
    held.visit(held.context, order, true, (struct visitor){put_item, sink});
}
