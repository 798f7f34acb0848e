#include "run/parts.h"

#include "os/memory.h"

#include <stdlib.h>

void parts_open(struct parts *parts, struct sink *sink)
{
    const struct job *const job = sink->job;
    *parts = (struct parts){.sink = sink,
                            .names = job->split.names,
                            .count = job->split.count,
                            .to_files = job->output != NULL,
                            .packing = packing_for(&sink->columns.layout)};
    if (!job->in_order || sink->resources->parts_in_turn)
        parts->held = memory_new(parts->count, sizeof *parts->held);
}

void parts_set_sizes(struct parts *parts, const uint64_t *sizes, uint64_t total)
{
    for (size_t i = 0; i < parts->count; i++)
        parts->stands_for[i] = (double)total / (double)MAX(sizes[i], 1);
}

static void write_part(struct parts *parts, size_t part, const struct seed *seed)
{
    struct sink *const sink = parts->sink;
    struct writer *const writer = &sink->outputs.list[parts->to_files ? part : 0];
    if (!sink->job->in_order) {
        struct shuffle shuffle;
        sink_start_shuffle(sink, &shuffle, seed, writer);
        shuffle_take_over(&shuffle, &parts->held[part]);
        shuffle_finish(&shuffle);
        return;
    }
    struct spill_reader reader;
    spill_reader_init(&reader, &parts->held[part].spill, &sink->pool, true);
    for (uint64_t left = parts->held[part].count; left > 0; left--) {
        uint64_t number;
        const struct span text = bucket_next(&reader, parts->packing, &number);
        layout_write(&sink->columns.layout, writer, number, text);
    }
    spill_reader_free(&reader);
}

void parts_close(struct parts *parts, const struct seed *seed)
{
    for (size_t part = 0; parts->held && part < parts->count; part++) {
        const struct seed own = seed_from_stream(seed, FOR_PARTS, part);
        write_part(parts, part, &own);
        if (parts->to_files)
            outputs_close_next(&parts->sink->outputs);
    }
    free(parts->held);
}
