/* The line index of gzip files. A point is the state of the decoder, from which it can resume. */
#include "input/index/line_index.h"

#include "input/pipeline.h"
#include "input/seam.h"
#include "os/memory.h"
#include "scan/kernel.h"

#include <stdlib.h>

/* The most points, over all inputs. Each takes 45 KiB. They lie in one piece of memory, since huge
 * pages made six files a quarter faster. */
enum { POINTS_MAX = 512 };

/* A smaller file is inflated whole in less time than it takes to save and resume. */
#define FILE_MIN MIB

static uint64_t size_to_index(const struct input *input)
{
    const uint64_t size = input_size(input);
    return input->seekable && size >= FILE_MIN && input_signature(input) == TRAIT_GZIP ? size : 0;
}

/* It pays if the inputs are mostly gzip files, and there are enough to share among threads. */
bool gzip_index_pays(const struct index_setup *setup)
{
    const struct inputs *const inputs = setup->inputs;
    if (inputs->count < 2 || setup->format->raw || setup->picks > POINTS_MAX ||
        setup->allowance < POINTS_MAX * sizeof(struct access_point))
        return false;
    uint64_t indexed = 0;
    uint64_t largest = 0;
    for (size_t i = 0; i < inputs->count; i++) {
        const uint64_t size = size_to_index(&inputs->list[i]);
        indexed += size;
        largest = MAX(largest, size);
    }
    /* The others are read twice, on one thread. A plain byte costs a fortieth of a packed one. */
    uint64_t serial = largest;
    for (const struct input *input = inputs->list;
         input < inputs->list + inputs->count && serial < indexed; input++)
        if (size_to_index(input) == 0)
            serial += input_size(input) * 2 / (input_needs_decoding(input) ? 1 : 40);
    return serial < indexed / 4 * 3;
}

struct building {
    struct line_index *index;
    struct inputs *inputs;
    const struct format *format;
    uint64_t spacing; /* Between points, in compressed bytes. */
    atomic_size_t points_used;
};

static void add_point(struct building *building, struct indexed_input *indexed,
                      const struct source *source, struct line_point point)
{
    indexed->points =
        memory_fit(indexed->points, &indexed->capacity, indexed->count, sizeof *indexed->points);
    point.resume.access_point =
        &building->index->access_points[atomic_fetch_add(&building->points_used, 1)];
    gunzip_save(source->stream, point.resume.access_point);
    indexed->points[indexed->count++] = point;
}

/* Moving past an irregular row, a long line with a CR in it, or a record that is too long, would
 * hide it from the checks. So the index ends before the first of those. */
static void index_source(struct building *building, struct indexed_input *indexed,
                         struct source *source)
{
    const struct framing *const framing = &source->framing;
    struct chunk chunk = {.bytes = memory_pages(LONG_LINE / 2 + BUFFER_SLACK)};
    struct framer framer = framer_new(framing);
    struct line_point here = {.lines = source_preamble_lines(source)};
    uint64_t saved_at = source->input->start;
    for (uint64_t unbroken = 0; unbroken < RECORD_MAX / 2; chunk.size = 0) {
        const uint64_t offset = gunzip_offset(source->stream);
        if (source->taken == source->ahead.size && offset - saved_at >= building->spacing) {
            here.csv = framer.csv;
            add_point(building, indexed, source, here);
            saved_at = offset;
        }
        if (!source_read(source, &chunk, LONG_LINE / 2))
            break;
        const struct census found =
            framing->format->type->count(framing, &framer, (struct span){chunk.bytes, chunk.size});
        if (found.irregular ||
            (found.ends + found.lines == 0 && memchr(chunk.bytes, '\r', chunk.size)))
            break;
        unbroken = found.ends >= framing->format->lines ? 0 : unbroken + chunk.size;
        here.ends += found.ends;
        here.lines += found.lines;
    }
    /* No point may lie in the record that is open here, which must be read from its start. */
    while (indexed->count > 0 && indexed->points[indexed->count - 1].ends == here.ends)
        indexed->count--;
    free(chunk.bytes);
}

static void index_input(void *context, uint32_t worker, size_t task)
{
    struct building *const building = context;
    struct input *const input = &building->inputs->list[task];
    (void)worker;
    if (size_to_index(input) == 0)
        return;
    struct source source;
    source_open(&source, input, building->format, &WAIT_FOREVER);
    if (source.problem.size == 0 && source.inflated && source.layers == 1 &&
        !(source.traits & TRAIT_CR) && !gunzip_is_bgzf(source.stream))
        index_source(building, &building->index->inputs[task], &source);
    source_close(&source);
}

bool gzip_index_build(struct line_index *index, const struct index_setup *setup)
{
    struct inputs *const inputs = setup->inputs;
    uint64_t size = 0;
    for (size_t i = 0; i < inputs->count; i++)
        size += size_to_index(&inputs->list[i]);
    struct building building = {index, inputs, setup->format, size / POINTS_MAX + 1, 0};
    index->access_points = memory_pages(POINTS_MAX * sizeof *index->access_points);
    tasks_run(&(struct tasks){inputs->count, setup->workers, &building, index_input, NULL});
    index->read_bytes = 64 * KIB;
    return true;
}
