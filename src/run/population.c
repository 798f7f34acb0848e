#include "run/population.h"

#include <inttypes.h>

/* What a number among the operands was probably meant for. */
static const char *advice_on_numbers(const struct job *job)
{
    if (job->amount == AMOUNT_ALL)
        return "for a sample of that size, use -k ";
    if (job->format.header_rows > 0 && !job->format.header_counted)
        return "for that many header records, use --header=";
    return job->verbose && !job->seed ? "for a seed, use -s " : NULL;
}

void population_init(struct population *population, const struct job *job)
{
    *population = (struct population){.job = job, .counted = job->origin != FROM_FILES};
    if (job->origin == FROM_FILES) {
        inputs_init(&population->inputs, job->operands, job->operand_count, advice_on_numbers(job));
        population->count = count_of(job->total);
    } else {
        population->count =
            job->origin == FROM_RANGE ? job->range.count : count_of(job->operand_count);
        for (size_t i = 0; i < POPULATION_BATCH; i++)
            population->batch[i] = span_empty;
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

void population_open(struct population *population, bool twice, uint32_t workers,
                     struct idler idler)
{
    const struct job *const job = population->job;
    population->inputs.twice = twice;
    if (job->origin == FROM_FILES)
        reader_open(&population->reader, &population->inputs, &job->format, workers, idler);
    else if (job->has_total && job->total != job->operand_count)
        fail_total(population, "", job->operand_count);
}

void population_close(struct population *population)
{
    if (population->job->origin == FROM_FILES) {
        reader_close(&population->reader);
        inputs_free(&population->inputs);
    }
    buffer_free(&population->operand);
}

static void reach_end(struct population *population)
{
    if (population->counted)
        fail("the input changed between two readings: it had %s records, and now has %" PRIu64,
             count_text(population->count).text, population->next);
    if (population->job->has_total && population->next != population->job->total)
        fail_total(population, "", population->next);
    population->counted = true;
    population->count = count_of(population->next);
}

/* Passes records up to `position`. Returns false if the input ends first. */
static bool pass_to(struct population *population, uint64_t position)
{
    /* Going no further than one record past -n, an endless input cannot hang us. */
    const struct job *const job = population->job;
    const uint64_t goal = job->has_total && position > job->total ? job->total + 1 : position;
    population->next += reader_pass(&population->reader, goal - population->next);
    if (job->has_total && population->next > job->total)
        fail_total(population, "at least ", population->next);
    return population->next == position;
}

static struct span operand_at(struct population *population, uint64_t position)
{
    population->operand.size = 0;
    buffer_append(&population->operand, span_of(population->job->operands[position]));
    buffer_push(&population->operand, format_terminator(&population->job->format));
    return buffer_span(&population->operand);
}

/* Returns how many records it took: none if the input ends first. */
static size_t take_batch(struct population *population, uint64_t position, size_t most)
{
    /* It settles at 8 times the mean gap. Past a gap of 16, most of a batch would go unused. */
    const uint32_t gap = (uint32_t)MIN(position - population->next, 1024);
    population->sparseness = population->sparseness - population->sparseness / 8 + gap;
    if (population->sparseness >= 8 * 16)
        most = 1;
    size_t taken = 0;
    if (pass_to(population, position))
        taken = reader_take(&population->reader, population->batch, most);
    population->next += taken;
    if (taken == 0)
        reach_end(population);
    return taken;
}

bool population_advance(struct population *population, uint64_t position)
{
    const struct job *const job = population->job;
    const bool bounded = population->counted || job->has_total;
    population->batch_size = 0;
    if (bounded && !count_has(population->count, position)) {
        population_count(population);
        return false;
    }
    const size_t most =
        bounded ? (size_t)MIN(population->count.last - position, POPULATION_BATCH - 1) + 1
                : POPULATION_BATCH;
    population->first = position;
    if (job->origin == FROM_FILES) {
        population->batch_size = take_batch(population, position, most);
    } else if (job->origin == FROM_RANGE) {
        population->batch_size = most;
    } else {
        population->batch[0] = operand_at(population, position);
        population->batch_size = 1;
    }
    return population->batch_size > 0;
}

struct count population_count(struct population *population)
{
    if (!population->counted) {
        pass_to(population, UINT64_MAX);
        reach_end(population);
    }
    return population->count;
}

struct count population_count_ahead(struct population *population)
{
    if (!population->counted && !population->job->has_total)
        population_rewind(population);
    return population->count;
}

void population_rewind(struct population *population)
{
    population_count(population);
    population->next = population->batch_size = 0;
    if (population->job->origin == FROM_FILES)
        reader_rewind(&population->reader);
}

struct place population_place(const struct population *population, struct span record)
{
    return population->job->origin == FROM_FILES
               ? reader_place(&population->reader, record)
               : (struct place){"operands", population->first + 1};
}
