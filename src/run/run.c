#include "run/run.h"

#include "os/cleanup.h"
#include "os/machine.h"
#include "os/progress.h"
#include "run/designs/designs.h"
#include "run/report.h"

#include <errno.h>
#include <stdio.h>

enum { SEED_BYTES = 32 };

/* Spells fresh entropy in hexadecimal, so that --verbose can print a text that -s takes. */
static const char *fresh_seed_text(char text[2 * SEED_BYTES + 1])
{
    uint8_t bytes[SEED_BYTES];
    if (!machine_entropy(bytes, sizeof bytes))
        fail("/dev/urandom: %s; give a seed with -s", strerror(errno));
    for (size_t i = 0; i < sizeof bytes; i++)
        snprintf(text + 2 * i, 3, "%02x", bytes[i]);
    return text;
}

/* The order matters. The inputs are held before any output can replace one, and the outputs are
 * opened before any input is read. */
static void open_run(struct run *run, struct seed seed)
{
    const struct job *const job = run->job;
    struct population *const population = &run->population;
    population_init(population, job, &run->resources);
    sink_open(&run->sink, job, &run->resources, &population->inputs, &population->watch);
    if (job->baseline_count > 0)
        digest_read_baseline(run, seed);
    population_open(population, &run->plan, &run->resources, run->salt,
                    (struct flusher){sink_flush, &run->sink});
    /* Until now there was no window or digest to write, so an interrupt could simply end the run.
     */
    if (job_has_windows(job) || job->fields.digest)
        population->wait.interrupts = cleanup_defer_interrupts();
    /* A shard carries the header in its seal, and a merge finds it there. A digest has none. */
    if (!job->shard && !job->merge && !job->fields.digest)
        sink_put_header(&run->sink, &population->reader.header,
                        reader_separator(&population->reader), job->stands_for);
}

/* Returns why --seek had to read the input after all, or NULL. */
static const char *take_sample(struct run *run, struct seed seed)
{
    const struct job *const job = run->job;
    run->seed = seed;
    rng_init(&run->pick_rng, &run->seed, FOR_PICKS, 0);
    router_init(&run->router, &run->population, &run->sink, &run->plan);
    sink_begin(&run->sink, run->plan.shuffled ? &run->seed : NULL);

    const char *const seek_obstacle = job->seek ? design_seek(run) : NULL;
    if (job->verbose && job->seek)
        report_start(run, seek_obstacle ? run->plan.name : "seek");
    if (!job->seek || seek_obstacle)
        run->plan.design(run);
    sink_end(&run->sink);
    return seek_obstacle;
}

static void take_windows(struct run *run, struct seed seed)
{
    while (population_next_window(&run->population)) {
        take_sample(run, seed_from_stream(&seed, FOR_WINDOWS, run->population.windows - 1));
        sink_flush(&run->sink);
    }
}

void run_job(const struct job *job)
{
    char fresh[2 * SEED_BYTES + 1];
    struct run run = {.job = job,
                      .plan = plan_for(job),
                      .seed_text = job->seed_text ? job->seed_text : fresh_seed_text(fresh)};
    const struct seed seed = seed_from_text(span_of(run.seed_text));
    run.salt = salt_from_seed(&seed);
    if (job->progress)
        progress_start();
    if (job->verbose && !job->seek)
        report_start(&run, run.plan.name);
    run.resources = resources_for(job, &run.plan);
    open_run(&run, seed);

    const char *seek_obstacle = NULL;
    if (job_has_windows(job))
        take_windows(&run, seed);
    else
        seek_obstacle =
            take_sample(&run, job->shard ? seed_for_shard(&seed, span_of(job->shard)) : seed);

    /* After an interrupt the inputs stay open, as a tool may still be waiting on one of them. */
    const bool interrupted = cleanup_interrupted();
    if (!interrupted)
        population_stop_reading(&run.population);
    sink_close(&run.sink, interrupted ? &run.population.inputs : NULL);
    if (!interrupted)
        population_free(&run.population);
    catalogue_free(&run.baseline);
    progress_finish();
    if (job->verbose)
        report_end(&run, seek_obstacle);
    if (cleanup_interrupted())
        cleanup_die(cleanup_interrupted());
}
