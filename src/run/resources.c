/* Shares out memory, threads and descriptors, within --memory, --jobs and the system's limits. */
#include "run/plan.h"

#include "os/machine.h"
#include "os/threads.h"
#include "os/tool.h"
#include "output/compression.h"
#include "output/gzip_file.h"

/* What the manual allows beyond --memory: this much in all, and this much for each thread. */
#define MEMORY_FIXED (8 * MIB)
#define MEMORY_PER_WORKER (4 * MIB)

/* Each thread of xz -9 takes this much. A tool gets only as many threads as there is room for. */
#define MEMORY_PER_TOOL_THREAD (1250 * MIB)

/* A smaller --memory is raised to this, and the difference comes out of MEMORY_FIXED. */
#define MEMORY_MIN (4 * MIB)

/* Threads do little but copy memory, so more seldom help. See tests/bench/README.md. */
enum { DEFAULT_WORKERS_MAX = 8 };

enum {
    COMPRESSORS_AT_ONCE = 10,
    /* The fewest descriptors that must be left once the outputs are open. They serve an input or
     * two, temporary files and one tool that decompresses. */
    DESCRIPTORS_MIN = 12,
    /* Parts that are written in turn need a file and a tool. */
    DESCRIPTORS_IN_TURN = 4,
    /* Up to this many are kept from the inputs that are held open. They serve temporary files, the
     * inputs that are opened only in their turn, and a tool for each thread. */
    DESCRIPTORS_UNHELD = 160,
    /* Of those, this many are never used for reading ahead. */
    DESCRIPTORS_RESERVED = 16,
    /* An input that is read ahead takes one, and six more while a tool is being started on it. */
    DESCRIPTORS_PER_INPUT = 7,
};

static void share_memory(struct resources *resources, const struct job *job,
                         const struct plan *plan, uint64_t memory)
{
    const uint64_t quarter = MIN(MAX(memory, MEMORY_MIN), SIZE_MAX / 4) / 4;
    resources->pick_bytes = plan->held_quarters * quarter;
    resources->look_ahead = quarter / 4;

    /* A design that holds nothing leaves its half to the sink. */
    const uint64_t sink = (plan->held_quarters > 0 ? 2 : 4) * quarter;
    resources->pool = resources->shuffle = sink / (job->merge ? 3 : 2);
    resources->kept = sink - resources->pool - resources->shuffle;
}

static uint32_t count_workers(const struct job *job, uint64_t spare_memory)
{
    if (pattern_needs_main_thread(job->format.start_pattern) ||
        pattern_needs_main_thread(job->fields.keep_pattern))
        return 1;
    const uint32_t wanted = job->workers ? job->workers : machine_processors();
    const uint32_t most = job->workers ? THREADS_MAX : DEFAULT_WORKERS_MAX;
    return (uint32_t)MAX(MIN(MIN(wanted, most), spare_memory / MEMORY_PER_WORKER), 1);
}

/* Each part that is open takes a tool, or the memory of a piece. */
static bool has_too_many_compressors(const struct resources *resources, const struct job *job)
{
    const size_t parts = job_part_files(job);
    const struct compression compression = compression_for(job->output);
    return compression.way != NOT_COMPRESSED && parts > COMPRESSORS_AT_ONCE &&
           (compression.way == BY_TOOL || parts > resources->pool / GZIP_FILE_BYTES);
}

/* The tools that run side by side share the threads. */
static void share_tool_threads(const struct resources *resources, const struct job *job,
                               uint64_t limit)
{
    const size_t threads = (size_t)MIN(resources->workers, limit / MEMORY_PER_TOOL_THREAD);
    const size_t writing = resources->parts_in_turn ? 1 : job_part_files(job);
    const size_t reading = MIN(job->operand_count, resources->inputs_open);
    tool_set_threads(TOOL_COMPRESS, (uint32_t)((threads + MAX(writing, 1) - 1) / MAX(writing, 1)));
    tool_set_threads(TOOL_DECOMPRESS,
                     (uint32_t)((threads + MAX(reading, 1) - 1) / MAX(reading, 1)));
}

static void share_descriptors(struct resources *resources, const struct job *job)
{
    const size_t parts = job_part_files(job);
    const size_t inputs = job->origin == FROM_FILES ? job->operand_count : 0;
    const bool compresses = compression_for(job->output).way == BY_TOOL;
    resources->inputs_held = resources->inputs_open = 1;
    /* Counting the free descriptors takes hundreds of system calls, which a small job can skip. */
    if (parts <= 2 && inputs <= 1)
        return;

    /* Without parts there may be two files, of -o and of --rest. A compressor takes two more. */
    const size_t files = MAX(parts, 2);
    const size_t side_by_side = files + (compresses ? 2 * files : 0);
    const size_t available =
        io_descriptors_free((resources->parts_in_turn ? DESCRIPTORS_IN_TURN : side_by_side) +
                            inputs + DESCRIPTORS_UNHELD);
    resources->parts_in_turn |= parts > 2 && side_by_side + DESCRIPTORS_MIN > available;
    const size_t outputs = resources->parts_in_turn ? DESCRIPTORS_IN_TURN : side_by_side;

    const size_t usable = available - MIN(available, outputs);
    /* Hold as many inputs as possible, but leave three quarters of the descriptors free, up to
     * DESCRIPTORS_UNHELD. */
    resources->inputs_held = MIN(MAX(usable - MIN(usable * 3 / 4, DESCRIPTORS_UNHELD), 1), inputs);
    const size_t spare = usable - MIN(usable, resources->inputs_held + DESCRIPTORS_RESERVED);
    resources->inputs_open += spare / DESCRIPTORS_PER_INPUT;
}

struct resources resources_for(const struct job *job, const struct plan *plan)
{
    const uint64_t limit = machine_memory();
    const uint64_t memory = job->memory ? job->memory : limit / 2;
    /* A --memory near the limit, or past it, is no reason to give up threads. */
    const uint64_t promised = MIN(memory, limit / 2) + MEMORY_FIXED;
    struct resources resources = {.workers = count_workers(job, limit - MIN(limit, promised))};
    share_memory(&resources, job, plan, memory);
    resources.parts_in_turn =
        (job_part_files(job) > 1 && !job->in_order) || has_too_many_compressors(&resources, job);
    share_descriptors(&resources, job);
    share_tool_threads(&resources, job, limit);
    return resources;
}
