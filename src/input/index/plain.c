/* The line index of plain files. Its points are evenly spaced, so they can be counted in any order.
 */
#include "input/index/line_index.h"

#include "input/line_check.h"
#include "input/pipeline.h"
#include "os/memory.h"
#include "os/progress.h"
#include "scan/kernel.h"

#include <stdatomic.h>
#include <stdlib.h>

/* Lines are counted this many bytes at a time. Points are a whole number of steps apart. */
#define STEP (16 * KIB)
_Static_assert(BLOCK_BYTES % STEP == 0, "each read must hold a whole number of steps");

/* One task counts about this much. Workers that read closer together get in each other's way in the
 * system's page cache. Further apart, they defeat its reading ahead: with 8 MiB, a file that was
 * not cached took over a quarter longer. */
#define STRETCH (2 * MIB)

/* Files that are smaller than this on average take too long to open three times. */
#define FILE_MIN (4 * MIB)

/* The most points, over all inputs. Larger inputs have them further apart. */
enum { POINTS_MAX = 16384 };

/* At most one byte in this many may be read a second time. */
enum { REREAD_SHARE = 16 };

/* Any line that line_check.h calls long has a run of this many bytes within one task. */
#define LONG_RUN (LONG_LINE / 2 - STEP)

static uint64_t total_size(const struct inputs *inputs)
{
    uint64_t size = 0;
    for (size_t i = 0; i < inputs->count; i++)
        size += input_size(&inputs->list[i]);
    return size;
}

static uint64_t spacing_for(uint64_t size)
{
    return (size / POINTS_MAX / STEP + 1) * STEP;
}

bool plain_index_pays(const struct index_setup *setup)
{
    /* A record that is over the limit must have a long line, or moving past it would hide it. */
    const struct inputs *const inputs = setup->inputs;
    const uint64_t size = total_size(inputs);
    bool pays = size / inputs->count >= FILE_MIN && setup->format->lines < RECORD_MAX / LONG_LINE &&
                setup->picks <= size / REREAD_SHARE / (spacing_for(size) + STEP);
    for (size_t i = 0; i < inputs->count && pays && !setup->format->raw; i++)
        pays = !input_needs_decoding(&inputs->list[i]);
    return pays;
}

/* One task: to count the lines after each of some points. */
struct stretch {
    const struct input *input;
    uint8_t terminator;
    struct line_point *points;
    size_t count;
};

struct counting {
    struct stretch *stretches;
    size_t count, capacity;
    uint64_t spacing;
    uint8_t *buffers[THREADS_MAX];
    atomic_size_t long_steps; /* How many steps have been found far into a line. */
    size_t long_steps_max;
    atomic_bool given_up; /* A read has failed, or there are too many long lines to move past. */
};

/* Lays out the points of one input, and adds its tasks. Returns false if it cannot be indexed. */
static bool plan_input(struct counting *counting, struct indexed_input *indexed,
                       struct input *input, const struct format *format)
{
    struct source source;
    source_open(&source, input, format, &WAIT_FOREVER);
    const uint8_t terminator = source.framing.terminator;
    /* Where lines end in CR, every byte must be checked for a line feed. */
    const bool suits = source.problem.size == 0 && source.plain && !(source.traits & TRAIT_CR);
    source_close(&source);

    indexed->count = (size_t)((input_size(input) + counting->spacing - 1) / counting->spacing);
    indexed->points = memory_new(indexed->count, sizeof *indexed->points);
    for (size_t i = 0; i < indexed->count; i++)
        indexed->points[i].place.offset = input->start + i * counting->spacing;
    const size_t each = (size_t)(STRETCH / counting->spacing) + 1;
    for (size_t i = 0; i < indexed->count; i += each) {
        counting->stretches = memory_fit(counting->stretches, &counting->capacity, counting->count,
                                         sizeof *counting->stretches);
        counting->stretches[counting->count++] =
            (struct stretch){input, terminator, indexed->points + i, MIN(each, indexed->count - i)};
    }
    return suits;
}

/* Leaves in each point the number of lines from there to the next point. */
static bool count_stretch(struct counting *counting, const struct stretch *stretch, int fd,
                          uint8_t *buffer, struct buffer *problem)
{
    const uint64_t start = stretch->points->place.offset;
    const uint64_t size = MIN(stretch->count * counting->spacing, stretch->input->end - start);
    uint64_t unbroken = 0;
    for (uint64_t done = 0; done < size; done += STEP) {
        const size_t in_buffer = (size_t)(done % BLOCK_BYTES);
        const size_t to_read = in_buffer == 0 ? (size_t)MIN(BLOCK_BYTES, size - done) : 0;
        if (to_read > 0 &&
            !input_read_at(stretch->input, fd, buffer, to_read, start + done, problem))
            return false;

        const struct span text = {buffer + in_buffer, (size_t)MIN(STEP, size - done)};
        const size_t lines = kernel_count(text, stretch->terminator);
        struct line_point *const point = &stretch->points[done / counting->spacing];
        point->lines += lines;
        unbroken = lines > 0 ? 0 : unbroken + STEP;
        if (unbroken >= LONG_RUN) {
            point->is_stop = true;
            if (atomic_fetch_add(&counting->long_steps, 1) > counting->long_steps_max)
                return false;
        }
    }
    progress_read(size);
    return true;
}

static void do_stretch(void *context, uint32_t worker, size_t task)
{
    struct counting *const counting = context;
    const struct stretch *const stretch = &counting->stretches[task];
    if (atomic_load(&counting->given_up))
        return;
    if (!counting->buffers[worker])
        counting->buffers[worker] = memory_pages(BLOCK_BYTES + BUFFER_SLACK);
    struct buffer problem = {0};
    const int fd = input_open(stretch->input, &WAIT_FOREVER, &problem);
    if (fd < 0 || !count_stretch(counting, stretch, fd, counting->buffers[worker], &problem))
        atomic_store(&counting->given_up, true);
    input_close(stretch->input, fd);
    buffer_free(&problem);
}

/* Turns each point's own count into the count of all lines before it. The last line is checked as
 * long ones are, and a check needs the start of its line, so stops are spread some way back. */
static void finish_input(struct indexed_input *indexed, uint64_t spacing)
{
    const size_t reach = (size_t)(LONG_LINE / spacing) + 2;
    size_t since_stop = 0;
    for (size_t i = indexed->count; i-- > 0; since_stop++) {
        since_stop = indexed->points[i].is_stop ? 0 : since_stop;
        indexed->points[i].is_stop = since_stop <= reach;
    }
    uint64_t before = 0;
    for (size_t i = 0; i < indexed->count; i++) {
        const uint64_t own = indexed->points[i].lines;
        indexed->points[i].lines = before;
        before += own;
    }
}

bool plain_index_build(struct line_index *index, const struct index_setup *setup)
{
    const uint64_t size = total_size(setup->inputs);
    /* A long step can make the reader go through some 32 steps, twice. */
    struct counting counting = {.spacing = spacing_for(size),
                                .long_steps_max = (size_t)(size / STEP / REREAD_SHARE / 64)};
    bool built = true;
    for (size_t i = 0; i < index->count && built; i++)
        built = plan_input(&counting, &index->inputs[i], &setup->inputs->list[i], setup->format);
    if (built)
        tasks_run(&(struct tasks){counting.count, setup->workers, &counting, do_stretch, NULL});
    for (size_t i = 0; i < index->count; i++)
        finish_input(&index->inputs[i], counting.spacing);
    index->read_bytes = STEP;

    for (size_t i = 0; i < THREADS_MAX; i++)
        free(counting.buffers[i]);
    free(counting.stretches);
    return built && !atomic_load(&counting.given_up);
}
