#include "input/gzip_index.h"

#include "input/pipeline.h"
#include "os/memory.h"
#include "scan/kernel.h"

#include <stdlib.h>

/* A smaller file is inflated whole in less time than it takes to save and resume. */
#define FILE_MIN MIB

static uint64_t size_to_index(const struct input *input)
{
    const uint64_t size = input->end - input->start;
    return input->seekable && size >= FILE_MIN && input_signature(input) == TRAIT_GZIP ? size : 0;
}

bool gzip_index_suits(const struct inputs *inputs, const struct format *format)
{
    if (inputs->count < 2 || !inputs->rereadable || format->raw || !format->type->is_tallied ||
        format->header_prefix)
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
            serial += (input->end - input->start) * 2 /
                      (input_signature(input) & (TRAITS_COMPRESSION | TRAITS_WIDE) ? 1 : 40);
    return serial < indexed / 4 * 3;
}

struct building {
    struct gzip_index *index;
    struct inputs *inputs;
    const struct format *format;
    uint64_t spacing; /* in packed bytes */
};

static void add_point(struct indexed_input *indexed, const struct source *source, uint64_t lines)
{
    indexed->points =
        memory_fit(indexed->points, &indexed->capacity, indexed->count, sizeof *indexed->points);
    struct line_point *const added = &indexed->points[indexed->count++];
    *added = (struct line_point){lines, memory_resize(NULL, 1, sizeof *added->point)};
    gunzip_save(source->stream, added->point);
}

static void index_source(struct indexed_input *indexed, struct source *source, uint64_t spacing)
{
    const uint8_t terminator = source->framing.terminator;
    struct chunk chunk = {.bytes = memory_pages(BLOCK_BYTES + BUFFER_SLACK)};
    uint64_t lines = kernel_count(buffer_span(&source->preamble), terminator);
    uint64_t saved_at = source->input->start;
    /* Resuming past a record that is too long would hide it. */
    for (uint64_t unbroken = 0; unbroken < RECORD_MAX / 2; chunk.size = 0) {
        const uint64_t offset = gunzip_offset(source->stream);
        const bool saves = source->taken == source->ahead.size && offset - saved_at >= spacing;
        if (saves) {
            add_point(indexed, source, lines);
            saved_at = offset;
        }
        if (!source_read(source, &chunk, BLOCK_BYTES)) {
            /* A point lies inside a record, so some byte must follow it. */
            if (saves)
                free(indexed->points[--indexed->count].point);
            break;
        }
        const uint64_t found = kernel_count((struct span){chunk.bytes, chunk.size}, terminator);
        unbroken = found >= source->framing.format->lines ? 0 : unbroken + chunk.size;
        lines += found;
    }
    free(chunk.bytes);
}

static void index_input(void *context, uint32_t worker, size_t task)
{
    const struct building *const building = context;
    struct input *const input = &building->inputs->list[task];
    (void)worker;
    if (size_to_index(input) == 0)
        return;
    struct source source;
    source_open(&source, input, building->format, &WAIT_FOREVER);
    if (source.problem.size == 0 && source.inflated && source.layers == 1 &&
        !(source.traits & TRAIT_CR) && !gunzip_is_bgzf(source.stream))
        index_source(&building->index->inputs[task], &source, building->spacing);
    source_close(&source);
}

void gzip_index_build(struct gzip_index *index, struct inputs *inputs, const struct format *format,
                      uint32_t workers)
{
    *index = (struct gzip_index){memory_new(inputs->count, sizeof *index->inputs), inputs->count};
    uint64_t size = 0;
    for (size_t i = 0; i < inputs->count; i++)
        size += size_to_index(&inputs->list[i]);
    struct building building = {index, inputs, format, size / GZIP_INDEX_POINTS + 1};
    tasks_run(&(struct tasks){inputs->count, workers, &building, index_input, NULL});
}

void gzip_index_free(struct gzip_index *index)
{
    for (size_t i = 0; i < index->count; i++) {
        for (size_t point = 0; point < index->inputs[i].count; point++)
            free(index->inputs[i].points[point].point);
        free(index->inputs[i].points);
    }
    free(index->inputs);
}

const struct line_point *gzip_index_find(const struct gzip_index *index, size_t input,
                                         uint64_t lines)
{
    const struct line_point *found = NULL;
    for (size_t i = 0; index->inputs && i < index->inputs[input].count &&
                       index->inputs[input].points[i].lines < lines;
         i++)
        found = &index->inputs[input].points[i];
    return found;
}
