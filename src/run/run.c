#include "run/run.h"

#include "os/cleanup.h"
#include "os/machine.h"
#include "os/progress.h"
#include "os/threads.h"
#include "run/plan.h"
#include "run/report.h"

#include <stdio.h>

enum { SEED_BYTES = 32 };

/* Threads do little but copy memory. See tests/bench/README.md. */
#define DEFAULT_WORKERS_MAX 8

/* A smaller --memory is met out of the 16 MiB that it leaves for buffers. */
#define MEMORY_MIN (4 * MIB)

static const char *fresh_seed(char *text)
{
    uint8_t bytes[SEED_BYTES];
    machine_entropy(bytes, sizeof bytes);
    for (size_t i = 0; i < sizeof bytes; i++)
        snprintf(text + 2 * i, 3, "%02x", bytes[i]);
    return text;
}

/* What the manual allows beyond --memory: this much in all, and this much for each thread. */
#define MEMORY_FIXED (8 * MIB)
#define MEMORY_PER_WORKER (4 * MIB)

static void set_resources(struct run *run)
{
    const struct job *const job = run->job;
    const uint64_t limit = machine_memory();
    const uint64_t memory = job->memory ? job->memory : limit / 2;
    run->allowance = MIN(MAX(memory, MEMORY_MIN), SIZE_MAX / 4) / 2;

    const uint64_t for_threads = limit - MIN(limit, MIN(memory, limit / 2) + MEMORY_FIXED);
    const uint32_t wanted = job->workers ? job->workers : machine_processors();
    const uint32_t most = job->workers ? THREADS_MAX : DEFAULT_WORKERS_MAX;
    run->workers = (uint32_t)MAX(MIN(MIN(wanted, most), for_threads / MEMORY_PER_WORKER), 1);
    if (pattern_needs_main_thread(job->format.start_pattern) ||
        pattern_needs_main_thread(job->fields.keep_pattern))
        run->workers = 1;
}

static void open_run(struct run *run, const struct plan *plan)
{
    const struct job *const job = run->job;
    struct population *const population = &run->population;
    population_init(population, job, outputs_descriptors(job));
    /* A design that holds nothing leaves its memory to the sink. */
    sink_open(&run->sink, population, plan->streams,
              plan->holds ? run->allowance : 2 * run->allowance, run->workers);
    population_open(population,
                    &(struct population_setup){.twice = plan->twice,
                                               .streams = plan->streams || job_has_windows(job),
                                               .flush = sink_flush,
                                               .observer = sink_observer(&run->sink),
                                               .salt = run->salt,
                                               .workers = run->workers,
                                               .spare_bytes = run->allowance / 8});
    if (!job->shard && !job->merge)
        sink_put_header(&run->sink, &population->reader.header,
                        job->format.csv ? population->reader.delimiter : 0, job->stands_for);
}

/* Returns why --seek had to read the input, or NULL. */
static const char *take_sample(struct run *run, const struct plan *plan, struct seed seed)
{
    const struct job *const job = run->job;
    run->seed = seed;
    rng_init(&run->picks, &run->seed, FOR_PICKS, 0);
    sink_begin(&run->sink, plan->shuffled ? &run->seed : NULL);
    const char *const seek_obstacle = job->seek ? design_seek(run) : NULL;
    if (job->verbose && job->seek)
        report_start(run, seek_obstacle ? plan->name : "seek");
    if (!job->seek || seek_obstacle)
        plan->run(run);
    sink_end(&run->sink);
    return seek_obstacle;
}

static void take_windows(struct run *run, const struct plan *plan, struct seed seed)
{
    while (population_next_window(&run->population)) {
        take_sample(run, plan, seed_from_stream(&seed, FOR_WINDOWS, run->population.windows - 1));
        sink_flush(&run->sink);
    }
}

void run_job(const struct job *job)
{
    const struct plan plan = plan_for(job);
    char fresh[2 * SEED_BYTES + 1];
    struct run run = {
        .job = job, .method = plan.method, .seed_text = job->seed ? job->seed : fresh_seed(fresh)};
    const struct seed seed = seed_from_text(span_of(run.seed_text));
    run.salt = salt_from_seed(&seed);
    set_resources(&run);
    if (job->progress)
        progress_start();
    if (job->verbose && !job->seek)
        report_start(&run, plan.name);

    open_run(&run, &plan);
    const char *seek_obstacle = NULL;
    if (job_has_windows(job))
        take_windows(&run, &plan, seed);
    else
        seek_obstacle = take_sample(&run, &plan, seed);
    /* An interrupted input may have a tool that is still waiting on it. */
    const bool interrupted = cleanup_interrupted();
    if (!interrupted)
        population_close(&run.population);
    sink_close(&run.sink, interrupted);
    progress_finish();
    if (job->verbose)
        report_end(&run, seek_obstacle);
    if (cleanup_interrupted())
        cleanup_die(cleanup_interrupted());
}
