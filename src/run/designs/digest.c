/* --digest: a sample of each kind, by the same keys as --kinds, with exact counts. digest/ joins
 * the lines into entries, folds the kinds and lays them out. */
#include "digest/report.h"
#include "digest/tally.h"
#include "os/cleanup.h"
#include "os/machine.h"
#include "run/designs/designs.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>

/* A window that has its count of entries waits this long for more lines of the last one. */
enum { SILENCE_MS = 200 };

/* Counts the population's records, or those of its open window. */
static void count_records(struct population *population, struct catalogue *catalogue,
                          struct rng *rng)
{
    const struct job *const job = population->job;
    struct tally tally = {catalogue, rng,
                          .joins_lines = job->format.type == &format_lines &&
                                         !job->format.zero_terminated && !job->header_option,
                          .is_for_json = job->json,
                          .limit = job->window.records > 0 ? job->window.records : UINT64_MAX};
    for (struct batch batch;
         population_next(population, (struct demand){.dense = true}, &batch, &(uint64_t){0});) {
        if (batch.standing != ELIGIBLE)
            continue;
        const struct location start = population_locate(population, batch_record(&batch, 0).text);
        const size_t end = batch.first + batch.count;
        const size_t stop =
            tally_add(&tally, &batch_values(&batch)->log, batch.first, end, start.file, start.line);
        if (stop < end) {
            population_put_back(population, end - stop);
            break;
        }
        if (catalogue->records >= tally.limit)
            population->wait.deadline = machine_milliseconds() + SILENCE_MS;
    }
    tally_finish(&tally);
}

void digest_read_baseline(struct run *run, struct seed seed)
{
    struct job job = *run->job;
    job.operands = job.baselines;
    job.operand_count = job.baseline_count;
    job.window = (struct window_span){0};
    struct population population;
    population_init(&population, &job, &run->resources);
    population_open(&population, &run->plan, &run->resources, run->salt, (struct flusher){0});
    /* The keys have a stream of their own, so that the input's examples are as without a baseline.
     */
    struct rng rng;
    rng_init(&rng, &seed, FOR_PICKS, 1);
    run->baseline = (struct catalogue){.names = {.salt = run->salt}, .examples_each = 1};
    catalogue_open_baseline(&run->baseline);
    count_records(&population, &run->baseline, &rng);
    catalogue_close_baseline(&run->baseline);
    population_stop_reading(&population);
    population_free(&population);
}

/* Returns the most bytes that the name of any of these files takes, once it has been escaped. */
static size_t longest_name(char *const *names, size_t count)
{
    size_t longest = 1;
    for (size_t i = 0; i < count; i++) {
        size_t size = strcmp(names[i], "-") == 0 ? strlen(STANDARD_INPUT) : 0;
        for (const char *at = names[i]; *at; at++)
            size += *at >= ' ' && *at < 0x7f ? 1 : 4;
        longest = MAX(longest, size);
    }
    return longest;
}

static void say_when_closed(const struct run *run, char *text, size_t size)
{
    const time_t now = time(NULL);
    struct tm local;
    /* A window of a count does not go by the clock, and so its digest is the same on every run. */
    if (run->job->window.milliseconds == 0 || !localtime_r(&now, &local) ||
        strftime(text, size, "at %Y-%m-%d %H:%M:%S", &local) == 0)
        snprintf(text, size, "after record %" PRIu64, run->digested_records);
}

void design_digest(struct run *run)
{
    /* No line of a digest is shorter than this, so more examples could never be shown. */
    enum { LINE_MIN = 22 };
    const struct job *const job = run->job;
    struct catalogue catalogue = {.names = {.salt = run->salt},
                                  .examples_each = MIN(job->size, job->digest_bytes / LINE_MIN)};
    if (job->baseline_count > 0)
        catalogue_compare_with(&catalogue, &run->baseline);
    count_records(&run->population, &catalogue, &run->pick_rng);

    char closed[64];
    run->digested_records += catalogue.records;
    say_when_closed(run, closed, sizeof closed);
    struct writer *const writer = run->sink.outputs.list;
    const struct digest_style style = {
        .bytes = job->digest_bytes,
        .columns = writer->on_terminal ? machine_terminal_width(writer->target.fd) : 0,
        .field = job->fields.kinds_field,
        .closed = job_has_windows(job) ? closed : NULL,
        .longest_file = MAX(longest_name(job->operands, job->operand_count),
                            longest_name(job->baselines, job->baseline_count)),
        .flusher = {sink_flush, &run->sink},
        .is_json = job->json,
        .unicode = machine_shows_utf8(),
        .numbered = job->numbered,
        .names_files = job->operand_count > 1,
        .is_cut_short = cleanup_interrupted()};
    sink_count_written(&run->sink, digest_report(&catalogue, &style, &writer->pending));
    writer_end_record(writer);
    catalogue_free(&catalogue);
}
