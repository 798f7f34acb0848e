#include "run/population.h"

#include "base/decimal.h"
#include "os/cleanup.h"
#include "os/machine.h"
#include "os/memory.h"

#include <inttypes.h>
#include <stdlib.h>

/* Cutting all of a block's lines costs as much as finding one in this many by the tallies. */
enum { DENSE = 24 };

enum { RANGE_BATCH = 4096 };

/* An optional value that is set apart from its option becomes an operand. */
static const char *advise_on_operand(const void *context, struct span name)
{
    const struct job *const job = context;
    struct decimal number;
    const size_t digits = decimal_scan(name, &number);
    const bool is_number = digits > 0 && name.size <= digits + 1;
    const bool is_path = memchr(name.data, '/', name.size) || memchr(name.data, '.', name.size);
    const bool bare_header = job->header_letter && !job->format.header_counted;
    if (bare_header && is_number)
        return "for that many header records, use --header=";
    if (bare_header && name.size > 0 && strspn((const char *)name.data, "#@%!;/") == name.size)
        return "for header lines with that prefix, use --header=";
    if (job->fields.kinds && !job->fields.kinds_field && !is_path)
        return "for the kinds in that field, use --kinds=";
    if (!is_number)
        return NULL;
    if (job->amount == AMOUNT_ALL)
        return "for a sample of that size, use -k ";
    return job->verbose && !job->seed ? "for a seed, use -s " : NULL;
}

void population_init(struct population *population, const struct job *job, size_t outputs)
{
    *population =
        (struct population){.job = job, .wait = WAIT_FOREVER, .count = count_of(job->total)};
    if (job->origin == FROM_FILES)
        inputs_init(&population->inputs, job->operands, job->operand_count, outputs,
                    &(struct adviser){advise_on_operand, job});
    bool all_files = true;
    for (size_t i = 0; i < population->inputs.count; i++)
        all_files &= S_ISREG(population->inputs.list[i].status.st_mode);
    if (job->window.milliseconds > 0 && all_files)
        fail_usage("--window: a time is that of arrival, so it needs a live input such as a pipe; "
                   "to sample by the times in a file, use -g FIELD:N, as in -g ts:13");
    if (job->origin == FROM_RANGE) {
        population->counted = population->exhausted = true;
        population->count = population->records = job->range.count;
    }
}

static _Noreturn void fail_total(const struct population *population, const char *qualifier,
                                 uint64_t found)
{
    const struct inputs *const inputs = &population->inputs;
    fail("%s%s-n says that there are %" PRIu64 " records, but there are %s%" PRIu64
         "; correct -n or leave it out",
         inputs->count == 1 ? inputs->list[0].name : "", inputs->count == 1 ? ": " : "",
         population->job->total, qualifier, found);
}

static void join_operands(struct population *population)
{
    const struct job *const job = population->job;
    struct block *const block = &population->operands;
    if (job->has_total && job->total != job->operand_count)
        fail_total(population, "", job->operand_count);
    uint32_t *const bounds = memory_new(job->operand_count + 1, sizeof *bounds);
    for (size_t i = 0; i < job->operand_count; i++) {
        buffer_append(&population->operand_text, span_of(job->operands[i]));
        buffer_push(&population->operand_text, format_terminator(&job->format));
        bounds[i + 1] = (uint32_t)population->operand_text.size;
    }
    *block = (struct block){.text = buffer_span(&population->operand_text),
                            .count = job->operand_count,
                            .cut = true,
                            .starts = bounds,
                            .ends = bounds + 1,
                            .bounds = {bounds, 0}};
}

static bool is_annotated(const struct job *job)
{
    return field_options_any(&job->fields) || job->fields.keep_pattern;
}

void population_open(struct population *population, const struct population_setup *setup)
{
    const struct job *const job = population->job;
    population->inputs.spool.wanted = setup->twice;
    population->observer = setup->observer;
    population->annotator = values_annotator(&population->schema);
    population->review =
        (struct review){.schema = &population->schema,
                        .missing = {.schema = &population->schema, .streams = setup->streams}};
    population->wait =
        (struct waiting){setup->streams ? setup->flush : NULL, setup->observer.context, 0, -1};
    population->began = machine_milliseconds();
    if (job->origin == FROM_OPERANDS)
        join_operands(population);
    if (job->origin == FROM_FILES)
        reader_open(&population->reader,
                    &(struct pipeline_setup){&population->inputs, &job->format, &population->wait,
                                             is_annotated(job) ? &population->annotator : NULL,
                                             setup->workers, BLOCK_BYTES, setup->spare_bytes,
                                             job->seek && population->inputs.rereadable});
    /* Not sooner: opening a FIFO waits for a writer, and only a signal can end that. */
    if (job_has_windows(job))
        population->wait.interrupts = cleanup_defer_interrupts();
    schema_init(&population->schema, &job->fields, &job->format, &population->reader, setup->salt);
}

void population_close(struct population *population)
{
    if (population->job->origin == FROM_FILES) {
        reader_close(&population->reader);
        inputs_free(&population->inputs);
    }
    block_free(&population->operands, &population->annotator);
    buffer_free(&population->operand_text);
    review_free(&population->review);
    schema_free(&population->schema);
    free(population->group_map.numbers);
    free(population->cluster_map.numbers);
}

struct place population_place(const struct population *population, struct span record)
{
    if (population->job->origin == FROM_FILES)
        return reader_place(&population->reader, population->block, record.data);
    size_t index = 0;
    while (block_record(population->block, index).data != record.data)
        index++;
    return (struct place){"operands", index + 1};
}

/* Blocks */

static struct place locate(const void *population, struct span record)
{
    return population_place(population, record);
}

static void forget_labels(struct population *population)
{
    const struct values *const values = population->block->values;
    if (values) {
        label_map_reset(&population->group_map, &values->groups);
        label_map_reset(&population->cluster_map, &values->clusters);
    }
}

static void reach_end(struct population *population)
{
    const uint64_t found = population->number;
    if (population->exhausted && count_has(population->records, found))
        fail("the input changed between two readings: it had %s records, and now has %" PRIu64,
             count_text(population->records).text, found);
    if (population->job->has_total && found != population->job->total)
        fail_total(population, found > population->job->total ? "at least " : "",
                   MIN(found, population->job->total + 1));
    population->exhausted = true;
    population->records = count_of(found);
    review_finish(&population->review, !cleanup_interrupted());
}

static struct block *read_block(struct population *population, uint64_t unwanted)
{
    struct reader *const reader = &population->reader;
    const struct block *const last = population->block;
    if (population->job->origin == FROM_OPERANDS) {
        struct block *const block = population->number == 0 && population->operands.count > 0
                                        ? &population->operands
                                        : NULL;
        if (block && is_annotated(population->job))
            population->annotator.annotate(population->annotator.context, block, 0);
        return block;
    }
    if (last && last->count > 2 * (size_t)DENSE)
        reader->cut = population->fetches * DENSE > last->count;
    uint64_t skipped = 0;
    struct block *const block = reader_next(
        reader, is_annotated(population->job) || job_has_windows(population->job) ? 0 : unwanted,
        &skipped);
    population->number += skipped;
    population->batch.position += skipped;
    if (block && reader->cut)
        frame_cut(block);
    return block;
}

/* Returns false at the end of the input, or when a wait is over. */
static bool have_block(struct population *population, uint64_t unwanted)
{
    const bool from_files = population->job->origin == FROM_FILES;
    if (population->exhausted && !count_has(population->records, population->number))
        return false;
    if (population->block && population->next < population->block->count)
        return true;
    struct block *const block = population->block = read_block(population, unwanted);
    if (!block) {
        if (!from_files || reader_ended(&population->reader) || cleanup_interrupted())
            reach_end(population);
        return false;
    }
    population->next = block->first;
    population->next_exception = 0;
    population->fetches = 0;
    review_block(&population->review, block,
                 from_files ? population->reader.source->input->name : "operands",
                 (struct locator){locate, population});
    forget_labels(population);
    return true;
}

/* Batches */

static void observe(struct population *population, enum standing standing, size_t count)
{
    const struct observer *const observer = &population->observer;
    for (size_t i = 0; i < count && (standing != ELIGIBLE || observer->sees_all); i++)
        observer->observe(observer->context, standing,
                          (struct record){block_record(population->block, population->next + i),
                                          population->number + i});
    population->next += count;
    population->number += count;
}

/* How many more records there can be before the population, or the window, must end. */
static uint64_t room_left(const struct population *population)
{
    const uint64_t span = population->job->window.records;
    const uint64_t in_window =
        span > 0 ? span - (population->number - population->window_start) : UINT64_MAX;
    return population->exhausted
               ? MIN(in_window, count_at_most(population->records, UINT64_MAX) - population->number)
               : in_window;
}

static bool next_batch(struct population *population, uint64_t unwanted)
{
    const struct job *const job = population->job;
    while (room_left(population) > 0 && have_block(population, unwanted)) {
        const struct values *const values = population->block->values;
        if (job->has_total && population->number >= job->total)
            fail_total(population, "at least ", job->total + 1);
        if (values && population->next == values->stop)
            review_fail(
                population->block,
                population_place(population, block_record(population->block, values->stop)));
        size_t end = values ? values->stop : population->block->count;
        if (values && population->next_exception < values->exception_count)
            end = MIN(end, values->exceptions[population->next_exception].index);
        if (values && end == population->next) {
            observe(population, values->exceptions[population->next_exception++].standing, 1);
            continue;
        }
        const uint64_t room =
            job->has_total ? job->total - population->number : room_left(population);
        population->batch = (struct batch){population->batch.position,
                                           population->number,
                                           (size_t)MIN(end - population->next, room),
                                           population->block,
                                           population->next,
                                           values,
                                           &population->group_map,
                                           &population->cluster_map};
        observe(population, ELIGIBLE, population->batch.count);
        return true;
    }
    if (!population->counted)
        population->count = count_of(population->batch.position);
    population->counted = true;
    return false;
}

bool population_advance(struct population *population, uint64_t position)
{
    struct batch *const batch = &population->batch;
    if (population->job->origin == FROM_RANGE) {
        const bool exists = count_has(population->count, position);
        *batch = (struct batch){
            .position = position,
            .number = population->window_start + position,
            .count = exists ? (size_t)MIN(population->count.last - position, RANGE_BATCH) + 1 : 0};
        return exists;
    }
    do {
        batch->position += batch->count;
        batch->count = 0;
        if (population->ended)
            return false;
        population->ended = !next_batch(population, position - batch->position);
    } while (position - batch->position >= batch->count);
    return true;
}

bool population_next(struct population *population, struct batch *batch)
{
    const uint64_t position = population->batch.position + population->batch.count;
    if (position < population->batch.position || !population_advance(population, position))
        return false;
    *batch = population->batch;
    population->fetches += batch->count;
    if (batch->block)
        frame_cut(batch->block);
    return true;
}

/* Passes and windows */

struct count population_count(struct population *population)
{
    if (!population->counted)
        population_advance(population, UINT64_MAX);
    return population->count;
}

struct count population_count_ahead(struct population *population)
{
    /* -n includes blank lines, and where a field is read those are not eligible. */
    const struct job *const job = population->job;
    if (!population->counted && (!job->has_total || field_options_any(&job->fields)))
        population_rewind(population);
    return population->count;
}

void population_rewind(struct population *population)
{
    population_count(population);
    population->batch = (struct batch){0};
    population->block = NULL;
    population->number = 0;
    population->ended = false;
    if (population->job->origin == FROM_FILES)
        reader_rewind(&population->reader);
    schema_begin_pass(&population->schema);
}

static bool next_window_of_range(struct population *population)
{
    const struct count all = population->records;
    const uint64_t span = population->job->window.records;
    if (!all.any || (population->windows > 0 && all.last - population->window_start < span) ||
        cleanup_interrupted())
        return false;
    population->window_start = span * population->windows++;
    population->count = (struct count){true, MIN(all.last - population->window_start, span - 1)};
    return true;
}

bool population_next_window(struct population *population)
{
    const uint64_t span = population->job->window.milliseconds;
    population->batch = (struct batch){0};
    if (population->job->origin == FROM_RANGE)
        return next_window_of_range(population);
    population->wait.deadline = 0;
    if (!have_block(population, 0))
        return false;
    if (span > 0) {
        const uint64_t now = machine_milliseconds();
        population->wait.deadline = now - (now - population->began) % span + span;
    }
    forget_labels(population);
    population->counted = population->ended = false;
    population->window_start = population->number;
    population->windows++;
    return true;
}
