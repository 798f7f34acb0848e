#include "run/run.h"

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

static void set_resources(struct run *run)
{
    const struct job *const job = run->job;
    const uint32_t workers = job->workers ? job->workers : machine_processors();
    run->workers = MIN(workers, job->workers ? THREADS_MAX : DEFAULT_WORKERS_MAX);
    const uint64_t memory = job->memory ? job->memory : machine_memory() / 2;
    run->budget = MIN(MAX(memory, MEMORY_MIN), SIZE_MAX / 4) / 2;
}

void run_job(const struct job *job)
{
    const struct plan plan = plan_for(job);
    char seed[2 * SEED_BYTES + 1];
    struct run run = {
        .job = job, .method = plan.method, .seed = job->seed ? job->seed : fresh_seed(seed)};
    run.key = key_from_seed(span_of(run.seed));
    rng_init(&run.picks, &run.key, FOR_PICKS, 0);
    set_resources(&run);
    if (job->progress)
        progress_start();
    if (job->verbose && !job->seek)
        report_start(&run, plan.name);

    population_init(&run.population, job);
    hand_open(&run.hand, &run.population);
    population_open(&run.population, plan.twice, run.workers,
                    (struct idler){plan.live ? hand_flush : NULL, &run.hand});
    if (!job->shard && !job->merge)
        hand_put_header(&run.hand);
    /* A sequence holds nothing, so its shuffle can have the driver's memory too. */
    if (plan.shuffled)
        hand_shuffle(&run.hand, &run.key,
                     plan.drive == drive_sequence ? 2 * run.budget : run.budget, run.workers);

    const char *const seek_obstacle = job->seek ? drive_seek(&run) : NULL;
    if (job->verbose && job->seek)
        report_start(&run, seek_obstacle ? plan.name : "seek");
    if (!job->seek || seek_obstacle)
        plan.drive(&run);

    population_close(&run.population);
    hand_close(&run.hand);
    progress_finish();
    if (job->verbose)
        report_end(&run, seek_obstacle);
}
