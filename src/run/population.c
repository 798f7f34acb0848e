#include "run/population.h"

#include "os/cleanup.h"
#include "os/machine.h"
#include "os/memory.h"
#include "run/circumstances.h"

#include <inttypes.h>

enum { RANGE_BATCH = 4096 };

void population_init(struct population *population, const struct job *job,
                     const struct resources *resources)
{
    *population = (struct population){.job = job, .wait = WAIT_FOREVER};
    watch_init(&population->watch, &job->format, circumstances_of(job), job->output, job->rest);
    if (job->origin == FROM_FILES)
        inputs_init(&population->inputs, job->operands, job->operand_count, resources->inputs_held,
                    &(struct adviser){watch_operand, &population->watch});
    if (population->inputs.count == 1)
        population->watch.sole_file = population->inputs.list->name;
    bool all_files = true;
    for (size_t i = 0; i < population->inputs.count; i++)
        all_files &= S_ISREG(population->inputs.list[i].status.st_mode);
    if (job->window.milliseconds > 0 && all_files)
        fail_usage(
            "--window: a time goes by when records arrive, so it needs a live input such as "
            "a pipe; to sample by the times in a file, use -g FIELD:N, as in -g ts:13 for a key or "
            "-g 0:13 for the start of the line");
    if (job->origin == FROM_RANGE) {
        population->is_counted = true;
        population->records = population->range_left = job->range.count;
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

void population_open(struct population *population, const struct plan *plan,
                     const struct resources *resources, struct salt salt, struct flusher flusher)
{
    const struct job *const job = population->job;
    const bool writes_early = plan->streams || job_has_windows(job);
    population->annotator = values_annotator(&population->schema);
    review_init(&population->review, &population->schema, &population->watch, writes_early);
    /* With a flusher, the opening of a live input does not wait long for more text. A digest needs
     * that, so that an interrupt soon has something to write. */
    population->wait.flusher = writes_early || job->fields.digest ? flusher : (struct flusher){0};
    population->clock_start = machine_milliseconds();

    if (job->origin == FROM_OPERANDS)
        join_operands(population);
    if (job->origin == FROM_FILES) {
        const struct pipeline_setup setup = {
            .inputs = &population->inputs,
            .format = &job->format,
            .wait = &population->wait,
            .annotator = is_annotated(job) ? &population->annotator : NULL,
            .workers = resources->workers,
            .inputs_open = resources->inputs_open,
            .look_ahead = resources->look_ahead,
            .block_bytes = BLOCK_BYTES,
            .on_demand = job->seek && population->inputs.rereadable};
        if (plan->reads_twice)
            inputs_expect_second_pass(&population->inputs);
        reader_open(&population->reader, &setup, job->merge ? NULL : &population->watch.watcher);
        if (reader_separator(&population->reader))
            watch_header(&population->watch, header_names(&population->reader.header),
                         reader_separator(&population->reader));
    }
    schema_init(&population->schema, &job->fields, &job->format, &population->reader, salt);
}

void population_stop_reading(struct population *population)
{
    if (population->job->origin == FROM_FILES)
        reader_close(&population->reader);
}

void population_free(struct population *population)
{
    if (population->job->origin == FROM_FILES)
        inputs_free(&population->inputs);
    block_free(&population->operands, &population->annotator);
    buffer_free(&population->operand_text);
    hints_free(&population->watch.hints);
    review_free(&population->review);
    schema_free(&population->schema);
}

struct location population_locate(const struct population *population, struct span record)
{
    if (population->job->origin == FROM_FILES)
        return reader_locate(&population->reader, population->block, record.data);
    size_t index = 0;
    while (block_record(population->block, index).data != record.data)
        index++;
    return (struct location){"operands", index + 1};
}

/* Blocks */

static struct location locate(const void *population, struct span record)
{
    return population_locate(population, record);
}

/* Whether a pass after the first has come to the last record that the first one saw. */
static bool has_seen_all(const struct population *population)
{
    return population->is_counted && !count_has(population->records, population->number);
}

static void reach_end(struct population *population)
{
    const uint64_t found = population->number;
    if (population->is_counted && !has_seen_all(population))
        fail("the input changed between two readings: it had %s records, and now has %" PRIu64,
             count_text(population->records).text, found);
    if (population->job->has_total && found != population->job->total)
        fail_total(population, found > population->job->total ? "at least " : "",
                   MIN(found, population->job->total + 1));
    population->is_counted = true;
    population->records = count_of(found);
    review_finish(&population->review, !cleanup_interrupted());
}

static struct block *read_block(struct population *population, struct demand demand,
                                uint64_t *skipped)
{
    const struct job *const job = population->job;
    if (job->origin == FROM_OPERANDS) {
        struct block *const block = &population->operands;
        if (population->number > 0 || block->count == 0)
            return NULL;
        if (is_annotated(job))
            population->annotator.annotate(population->annotator.context, block, 0);
        return block;
    }

    /* A record cannot be left out unseen if it might be ineligible, or be past a window's end. */
    if (is_annotated(job) || job_has_windows(job))
        demand.unwanted = 0;
    uint64_t left_out = 0;
    struct block *const block = reader_next(&population->reader, demand, &left_out);
    population->number += left_out;
    *skipped += left_out;
    return block;
}

/* Makes sure that the block has a record to come. Returns false at the end of the input, and when
 * a deadline or an interrupt ends the wait for more. */
static bool have_block(struct population *population, struct demand demand, uint64_t *skipped)
{
    const bool from_files = population->job->origin == FROM_FILES;
    if (has_seen_all(population))
        return false;
    if (population->block && population->next < population->block->count)
        return true;

    struct block *const block = population->block = read_block(population, demand, skipped);
    if (!block) {
        if (!from_files || reader_ended(&population->reader) || cleanup_interrupted())
            reach_end(population);
        return false;
    }
    population->block_serial++;
    population->next = block->first;
    population->next_ineligible = 0;
    review_block(&population->review, block,
                 from_files ? population->reader.source->input->name : "operands",
                 (struct locator){locate, population});
    return true;
}

/* Batches */

static bool next_of_range(struct population *population, uint64_t unwanted, struct batch *batch,
                          uint64_t *skipped)
{
    struct count *const left = &population->range_left;
    if (!count_has(*left, unwanted))
        return false;
    /* A range may have 2^64 integers, so this counts those after the batch's first one. */
    const uint64_t after_first = left->last - unwanted;
    /* A design that skips only looks up positions, so one batch can hold all that remain. */
    const size_t count = (size_t)MIN(after_first, unwanted > 0 ? SIZE_MAX - 1 : RANGE_BATCH) + 1;
    *batch = (struct batch){.count = count, .number = population->number + unwanted};
    *skipped += unwanted;
    *left = (struct count){after_first >= count, after_first - count};
    population->number = batch->number + count;
    return true;
}

/* A digest's records are entries, which only its design can count. */
static bool counts_window(const struct job *job)
{
    return job->window.records > 0 && !job->fields.digest;
}

/* How many more records may come before the window ends, or the count of -n or of the first pass is
 * reached. */
static uint64_t room_left(const struct population *population)
{
    const struct job *const job = population->job;
    uint64_t end = job->has_total ? job->total : UINT64_MAX;
    if (population->is_counted)
        end = count_at_most(population->records, end);
    const uint64_t room = end - MIN(population->number, end);
    const uint64_t in_window = population->number - population->window_start;
    return counts_window(job) ? MIN(room, job->window.records - in_window) : room;
}

/* How many records from the next one on have the same standing, which it gives too. */
static size_t measure_batch(struct population *population, enum standing *standing)
{
    const struct block *const block = population->block;
    const struct values *const values = block->values;
    *standing = ELIGIBLE;
    if (!values)
        return block->count - population->next;
    if (population->next == values->stop)
        review_fail(block, population_locate(population, block_record(block, values->stop)));

    size_t end = values->stop;
    if (population->next_ineligible < values->ineligible_count)
        end = MIN(end, values->ineligible[population->next_ineligible].index);
    if (end > population->next)
        return end - population->next;
    *standing = values->ineligible[population->next_ineligible++].standing;
    return 1;
}

bool population_next(struct population *population, struct demand demand, struct batch *batch,
                     uint64_t *skipped)
{
    const struct job *const job = population->job;
    if (job->origin == FROM_RANGE)
        return next_of_range(population, demand.unwanted, batch, skipped);

    /* A full window ends at once, without waiting for another record. */
    if ((counts_window(job) && room_left(population) == 0) ||
        !have_block(population, demand, skipped))
        return false;
    if (job->has_total && population->number >= job->total)
        fail_total(population, "at least ", job->total + 1);

    *batch = (struct batch){.number = population->number,
                            .block = population->block,
                            .first = population->next,
                            .block_serial = population->block_serial};
    const size_t alike = measure_batch(population, &batch->standing);
    batch->count = (size_t)MIN(alike, room_left(population));
    population->next += batch->count;
    population->number += batch->count;
    return true;
}

void population_put_back(struct population *population, size_t count)
{
    population->next -= count;
    population->number -= count;
}

/* Passes and windows */

bool population_knows_size(const struct population *population, struct count *size)
{
    const uint64_t span = population->job->window.records;
    *size = population->records;
    if (span > 0)
        size->last = MIN(size->last - population->window_start, span - 1);
    return population->job->origin == FROM_RANGE;
}

bool population_index(struct population *population, uint64_t picks, uint64_t allowance)
{
    const struct job *const job = population->job;
    return job->origin == FROM_FILES && !is_annotated(job) && !job_has_windows(job) && !job->rest &&
           reader_index(&population->reader, picks, allowance);
}

void population_rewind(struct population *population)
{
    population->block = NULL;
    population->number = population->window_start;
    if (population_knows_size(population, &population->range_left))
        return;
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
    population_rewind(population);
    return true;
}

bool population_next_window(struct population *population)
{
    if (population->job->origin == FROM_RANGE)
        return next_window_of_range(population);

    population->wait.deadline = 0;
    if (!have_block(population, (struct demand){0}, &(uint64_t){0}))
        return false;
    const uint64_t span = population->job->window.milliseconds;
    if (span > 0) {
        /* Windows keep to the beat of the clock, however long the input has been silent. */
        const uint64_t now = machine_milliseconds();
        population->wait.deadline = now - (now - population->clock_start) % span + span;
    }
    population->window_start = population->number;
    population->windows++;
    return true;
}
