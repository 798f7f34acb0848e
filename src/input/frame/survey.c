#include "input/frame/survey.h"

#include "input/format.h"
#include "input/frame/window.h"
#include "os/memory.h"
#include "os/progress.h"
#include "os/threads.h"

#include <stdlib.h>

/* One survey's reach. Any record within it is within the limit, so a leap cannot hide one that is
 * not; and the counts stay at 64 KiB whatever the file's size. */
#define REACH (RECORD_MAX / 2)

/* Tasks are long so that each thread reads in sequence, which the system's read-ahead rewards. */
#define TASK_SIZE (2 * MIB)

/* With shorter passes than this, most pieces would be read twice. */
#define PASS_MIN (512 * KIB)

struct census {
    const struct survey *survey;
    const struct framer *framer;
};

/* It reads. Mapping beats that only on some machines, and only if the file is cached in huge pages;
 * elsewhere it takes two to five times as long, and a truncated log raises SIGBUS. */
static void count_task(void *context, uint32_t worker, size_t task)
{
    const struct census *const census = context;
    const struct survey *const survey = census->survey;
    const struct framer *const framer = census->framer;
    const struct file *const file = survey->file;
    const uint64_t offset = survey->start + task * TASK_SIZE;
    uint8_t *const buffer = survey->buffers + worker * WINDOW_READ;
    uint16_t *lines = survey->lines + task * (TASK_SIZE / SURVEY_PIECE);
    for (size_t done = 0; done < TASK_SIZE; done += WINDOW_READ) {
        input_read_at(file->input, file->fd, buffer, WINDOW_READ, offset + done);
        for (size_t at = 0; at < WINDOW_READ; at += SURVEY_PIECE)
            *lines++ = (uint16_t)kernel_count(
                framer->kernel, (struct span){buffer + at, SURVEY_PIECE}, framer->state.terminator);
    }
    progress_read(offset + TASK_SIZE - MIN(MAX(offset, file->counted), offset + TASK_SIZE));
}

/* Surveys whole tasks, from the one in which the file stands. */
static void count_ahead(struct survey *survey, const struct framer *framer)
{
    struct file *const file = survey->file;
    if (!survey->lines) {
        survey->lines = memory_new(REACH / SURVEY_PIECE, sizeof *survey->lines);
        survey->buffers = memory_pages(survey->workers * WINDOW_READ + BUFFER_SLACK);
    }
    survey->start = file->offset / TASK_SIZE * TASK_SIZE;
    const size_t tasks = (size_t)MIN(file_end(file) - survey->start, REACH) / TASK_SIZE;
    survey->pieces = tasks * (TASK_SIZE / SURVEY_PIECE);
    survey->examined = 0;

    struct census census = {survey, framer};
    tasks_run(
        &(struct tasks){tasks, (uint32_t)MIN(survey->workers, tasks), &census, count_task, NULL});
    file->counted = MAX(file->counted, survey->start + tasks * TASK_SIZE);
}

/* Lands on the last piece before the goal in which some record ends, so that reading it tells the
 * framer exactly where the open record began. */
static void leap(struct survey *survey, struct framer *framer, uint64_t *wanted, size_t from)
{
    const uint64_t goal = framer_lines_for(framer, *wanted);
    const uint64_t each = framer->lines_each;
    size_t landing = from;
    uint64_t leapt = 0;
    size_t piece = from;
    for (uint64_t lines = 0; piece < survey->pieces && lines < goal;
         lines += survey->lines[piece++]) {
        if (survey->lines[piece] >= each ||
            survey->lines[piece] + (framer->phase + lines) % each >= each) {
            landing = piece;
            leapt = lines;
        }
    }
    survey->examined = piece;
    if (landing > from) {
        file_seek(survey->file, survey->start + landing * SURVEY_PIECE);
        *wanted -= framer_add_lines(framer, leapt);
        framer->state.open = 0;
    }
}

bool survey_covers(const struct survey *survey)
{
    return survey->file->offset < survey->start + survey->pieces * SURVEY_PIECE;
}

void survey_leap(struct survey *survey, struct framer *framer, uint64_t *wanted)
{
    const struct file *const file = survey->file;
    if (!survey_covers(survey)) {
        const uint64_t left = file_end(file) - file->offset;
        const uint64_t mean_line =
            (file->offset - file->input->start) / (framer->state.lines + 1) + 1;
        if (left < 2 * TASK_SIZE || framer_lines_for(framer, *wanted) < PASS_MIN / mean_line)
            return;
        count_ahead(survey, framer);
    }
    const size_t from = (size_t)((file->offset - survey->start) / SURVEY_PIECE);
    if (from >= survey->examined && framer->state.open < RECORD_MAX - REACH &&
        file->offset == survey->start + from * SURVEY_PIECE)
        leap(survey, framer, wanted, from);
}

void survey_free(struct survey *survey)
{
    free(survey->buffers);
    free(survey->lines);
}
