/* The line index of plain files. Its points are evenly spaced, so they can be counted in
 * any order. */
#include "input/index/line_index.h"

#include "input/pipeline.h"
#include "input/seam.h"
#include "os/memory.h"
#include "os/progress.h"
#include "scan/kernel.h"

#include <stdatomic.h>
#include <stdlib.h>

/* Lines are counted this many bytes at a time. Points are a whole number of steps apart. */
#define STEP (16 * KIB)
_Static_assert(BLOCK_BYTES % STEP == 0, "each read must hold a whole number of steps");

/* One task counts about this much. Workers that read closer together get in each other's way in the
 * system's page cache. In a file that is not cached, the system has to start reading ahead afresh
 * for each task, so long tasks are faster there. */
#define STRETCH_MIN (2 * MIB)
#define STRETCH_MAX (64 * MIB)

/* Files that are smaller than this on average take too long to open three times. */
#define FILE_MIN (4 * MIB)

/* The most points, over all inputs. Larger inputs have them further apart. */
enum { POINTS_MAX = 16384 };

/* At most one byte in this many may be read a second time. */
enum { REREAD_SHARE = 16 };

/* Any line that seam.h calls long has a run of this many bytes within one task. */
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

/* One task: to count the text after each of some points. It leaves in each point the census from
 * there to the next point. */
struct stretch {
    const struct input *input;
    struct framing framing;
    uint64_t preamble_size; /* The input's records start after this many bytes. */
    struct line_point *points;
    size_t count;
    uint64_t size;
    struct csv_state last; /* The state of a table's scan at the end of the stretch. */
};

struct counting {
    struct stretch *stretches;
    size_t count, capacity;
    uint64_t spacing;
    uint64_t unplanned; /* The bytes of all inputs that are in no stretch yet. */
    uint32_t workers;
    uint8_t *buffers[THREADS_MAX];
    atomic_size_t stops; /* How many separate runs of text have been found that must be read. */
    size_t stops_max;
    atomic_bool given_up; /* A read has failed, or there are too many stops. */
};

/* Returns how many points the next stretch should have. This is guided self-scheduling: a stretch
 * is half of one worker's share of what is left, so the last ones are short, and the workers finish
 * together. */
static size_t next_stretch_points(const struct counting *counting)
{
    const uint64_t size = counting->unplanned / counting->workers / 2;
    return (size_t)(MAX(STRETCH_MIN, MIN(size, STRETCH_MAX)) / counting->spacing) + 1;
}

/* Lays out the points of one input, and adds its tasks. Returns false if it cannot be indexed. */
static bool plan_input(struct counting *counting, struct indexed_input *indexed,
                       struct input *input, const struct format *format)
{
    struct source source;
    source_open(&source, input, format, &WAIT_FOREVER);
    /* A source that is not plain gets a size that fails the test below. */
    struct stretch stretch = {input, source.framing,
                              .preamble_size =
                                  source.plain ? source.plain->offset - input->start : STEP};
    /* Where lines end in CR, every byte must be checked for a line feed. */
    const bool suits =
        source.problem.size == 0 && stretch.preamble_size < STEP && !(source.traits & TRAIT_CR);
    indexed->preamble_lines = source_preamble_lines(&source);
    source_close(&source);

    indexed->count = (size_t)((input_size(input) + counting->spacing - 1) / counting->spacing);
    indexed->points = memory_new(indexed->count, sizeof *indexed->points);
    for (size_t i = 0; i < indexed->count; i++)
        indexed->points[i].resume.offset = input->start + i * counting->spacing;
    for (size_t i = 0; i < indexed->count; i += stretch.count) {
        counting->stretches = memory_fit(counting->stretches, &counting->capacity, counting->count,
                                         sizeof *counting->stretches);
        stretch.points = indexed->points + i;
        stretch.count = MIN(next_stretch_points(counting), indexed->count - i);
        stretch.size =
            MIN(stretch.count * counting->spacing, input->end - stretch.points->resume.offset);
        counting->stretches[counting->count++] = stretch;
        counting->unplanned -= stretch.size;
    }
    return suits;
}

static bool is_first(const struct stretch *stretch)
{
    return stretch->points->resume.offset == stretch->input->start;
}

/* Guesses the state at the start of a stretch, by scanning the text just before it. */
static bool run_up(const struct stretch *stretch, struct framer *framer, int fd, uint8_t *buffer,
                   struct buffer *problem)
{
    const struct span text = {buffer, STEP};
    if (!input_read_at(stretch->input, fd, buffer, STEP, stretch->points->resume.offset - STEP,
                       problem))
        return false;
    stretch->framing.format->type->guess(framer, text);
    stretch->framing.format->type->count(&stretch->framing, framer, text);
    return true;
}

static bool count_steps(struct counting *counting, struct stretch *stretch, struct framer *framer,
                        int fd, uint8_t *buffer, bool is_recount, struct buffer *problem)
{
    const uint64_t start = stretch->points->resume.offset;
    const uint64_t size = stretch->size;
    uint64_t unbroken = 0;
    bool stopping = false;
    for (uint64_t done = 0; done < size; done += STEP) {
        const size_t in_buffer = (size_t)(done % BLOCK_BYTES);
        const size_t to_read = in_buffer == 0 ? (size_t)MIN(BLOCK_BYTES, size - done) : 0;
        if (to_read > 0 &&
            !input_read_at(stretch->input, fd, buffer, to_read, start + done, problem))
            return false;
        if (to_read > 0 && !is_recount)
            progress_read(to_read);

        struct line_point *const point = &stretch->points[done / counting->spacing];
        if (done % counting->spacing == 0)
            *point = (struct line_point){.csv = framer->csv, .resume = point->resume};
        const struct span text =
            span_from((struct span){buffer + in_buffer, (size_t)MIN(STEP, size - done)},
                      done == 0 && is_first(stretch) ? (size_t)stretch->preamble_size : 0);
        const struct census found =
            stretch->framing.format->type->count(&stretch->framing, framer, text);
        point->ends += found.ends;
        point->lines += found.lines;
        unbroken = found.ends > 0 ? 0 : unbroken + STEP;
        const bool was_stopping = stopping;
        stopping = found.irregular || unbroken >= LONG_RUN;
        point->is_stop |= stopping;
        if (stopping && !was_stopping &&
            atomic_fetch_add(&counting->stops, 1) > counting->stops_max)
            return false;
    }
    stretch->last = framer->csv;
    return true;
}

/* `known` is the state of a table's scan at the start of the stretch, or NULL to guess it. */
static void count_stretch(struct counting *counting, struct stretch *stretch, uint32_t worker,
                          const struct csv_state *known)
{
    if (atomic_load(&counting->given_up))
        return;
    if (!counting->buffers[worker])
        counting->buffers[worker] = memory_pages(BLOCK_BYTES + BUFFER_SLACK);
    uint8_t *const buffer = counting->buffers[worker];
    struct framer framer = framer_new(&stretch->framing);
    framer.csv = known ? *known : framer.csv;
    const bool guesses = !known && !is_first(stretch) && stretch->framing.format->type->guess;
    struct buffer problem = {0};
    const int fd = input_open(stretch->input, &WAIT_FOREVER, &problem);
    if (fd < 0 || (guesses && !run_up(stretch, &framer, fd, buffer, &problem)) ||
        !count_steps(counting, stretch, &framer, fd, buffer, known != NULL, &problem))
        atomic_store(&counting->given_up, true);
    input_close(stretch->input, fd);
    buffer_free(&problem);
}

static void do_task(void *context, uint32_t worker, size_t task)
{
    struct counting *const counting = context;
    count_stretch(counting, &counting->stretches[task], worker, NULL);
}

/* Counts again each stretch whose guess was not the state in which the stretch before it ended. */
static void mend_wrong_guesses(struct counting *counting)
{
    for (size_t i = 1; i < counting->count; i++) {
        struct stretch *const stretch = &counting->stretches[i];
        const struct csv_state *const guess = &stretch->points->csv;
        const struct csv_state *const truth = &stretch[-1].last;
        if (!is_first(stretch) &&
            (guess->quoted != truth->quoted || guess->mid_field != truth->mid_field ||
             guess->mid_row != truth->mid_row || guess->after_break != truth->after_break))
            count_stretch(counting, stretch, 0, truth);
    }
}

/* Turns each point's own census into that of all the text before it. The last line is checked as
 * long ones are, and a check needs the start of its line, so stops are spread some way back. */
static void finish_input(struct indexed_input *indexed, uint64_t spacing)
{
    const size_t reach = (size_t)(LONG_LINE / spacing) + 2;
    size_t since_stop = 0; /* The end of the input counts as a stop. */
    for (size_t i = indexed->count; i-- > 0; since_stop++) {
        since_stop = indexed->points[i].is_stop ? 0 : since_stop;
        indexed->points[i].is_stop = since_stop <= reach;
    }
    struct census before = {.lines = indexed->preamble_lines};
    for (struct line_point *point = indexed->points; point < indexed->points + indexed->count;
         point++) {
        const struct census own = {point->ends, point->lines, false};
        point->ends = before.ends;
        point->lines = before.lines;
        before.ends += own.ends;
        before.lines += own.lines;
    }
}

bool plain_index_build(struct line_index *index, const struct index_setup *setup)
{
    const uint64_t size = total_size(setup->inputs);
    /* A stop can make the reader go through some 32 steps, twice. */
    struct counting counting = {.spacing = spacing_for(size),
                                .unplanned = size,
                                .workers = setup->workers,
                                .stops_max = (size_t)(size / STEP / REREAD_SHARE / 64)};
    bool built = true;
    for (size_t i = 0; i < index->count && built; i++)
        built = plan_input(&counting, &index->inputs[i], &setup->inputs->list[i], setup->format);
    if (built) {
        tasks_run(&(struct tasks){counting.count, setup->workers, &counting, do_task, NULL});
        mend_wrong_guesses(&counting);
    }
    for (size_t i = 0; i < index->count; i++)
        finish_input(&index->inputs[i], counting.spacing);
    index->read_bytes = STEP;

    for (size_t i = 0; i < THREADS_MAX; i++)
        free(counting.buffers[i]);
    free(counting.stretches);
    return built && !atomic_load(&counting.given_up);
}
