#include "input/probe.h"

#include "input/detect/ending.h"
#include "os/memory.h"
#include "os/progress.h"

#include <fcntl.h>
#include <stdlib.h>

static const char *add_region(struct probe_space *space, struct reader *reader)
{
    const struct source *const source = reader->source;
    if (source->plain && source->stream->problem.size > 0)
        fail("%s", (const char *)source->stream->problem.data);
    if (source->empty && source->stream->problem.size == 0)
        return NULL;
    /* A file whose lines end in CR must be checked for line feeds, which takes reading all
     * of it. */
    if (!source->plain || source->empty || (source->traits & TRAIT_CR))
        return source->traits & TRAITS_COMPRESSION ? "the input is compressed"
                                                   : "the input is not plain lines";
    reader_finish_header(reader);
    /* `start` lies past the end if the file is only a header, to which a terminator was added. */
    const uint64_t end = source->input->end;
    const uint64_t start = source->input->start +
                           (source->traits & TRAIT_UTF8_BOM ? UTF8_BOM.size : 0) +
                           reader->source_header.text.size;
    if (start >= end)
        return NULL;
    space->regions =
        memory_fit(space->regions, &space->capacity, space->count, sizeof *space->regions);
    space->regions[space->count++] =
        (struct region){source->input, space->size, start, end - start, source->ending};
    space->size += end - start;
    return NULL;
}

const char *probe_open(struct probe_space *space, struct reader *reader)
{
    *space = (struct probe_space){.reader = reader};
    if (!reader->setup.inputs->rereadable)
        return "the input is not a regular file";
    const char *obstacle = NULL;
    while (!reader_ended(reader) && !(obstacle = add_region(space, reader)))
        reader_next_source(reader);
    return obstacle;
}

void probe_close(struct probe_space *space)
{
    if (space->open)
        input_close(space->open->input, space->fd);
    buffer_free(&space->record);
    free(space->regions);
}

/* Opens the region that holds `*offset`, and makes that an offset within the region. */
static const struct region *locate(struct probe_space *space, uint64_t *offset)
{
    const struct region *region = space->regions;
    for (size_t count = space->count; count > 1; count -= count / 2)
        if (region[count / 2].first <= *offset)
            region += count / 2;
    if (region != space->open) {
        if (space->open)
            input_close(space->open->input, space->fd);
        space->fd = input_open(region->input, &WAIT_FOREVER, &space->problem);
        if (space->fd < 0)
            fail("%s", (const char *)space->problem.data);
        space->open = region;
    }
    *offset -= region->first;
    return region;
}

static void read_at(struct probe_space *space, uint8_t *into, size_t size, uint64_t offset)
{
    const struct region *const region = space->open;
    if (!input_read_at(region->input, space->fd, into, size, region->start + offset,
                       &space->problem))
        fail("%s", (const char *)space->problem.data);
}

static uint8_t terminator_of(const struct region *region)
{
    return region->ending.data[region->ending.size - 1];
}

void probe_starts(struct probe_space *space, const uint64_t *offsets, size_t count, bool *starts)
{
#ifdef HAVE_FADVISE
    /* Ask for every page first, so that cold storage fetches them side by side. */
    for (size_t i = 0; i < count; i++) {
        uint64_t offset = offsets[i];
        const struct region *const region = locate(space, &offset);
        if (offset > 0)
            posix_fadvise(space->fd, (off_t)(region->start + offset - 1), 1, POSIX_FADV_WILLNEED);
    }
#endif
    for (size_t i = 0; i < count; i++) {
        uint64_t offset = offsets[i];
        const struct region *const region = locate(space, &offset);
        uint8_t before[1 + BUFFER_SLACK];
        *before = terminator_of(region);
        if (offset > 0)
            read_at(space, before, 1, offset - 1);
        starts[i] = *before == terminator_of(region) &&
                    !(space->reader->setup.format->header_prefix &&
                      reader_is_header_line(space->reader, probe_record(space, offsets[i])));
    }
    progress_read(count);
}

struct span probe_record(struct probe_space *space, uint64_t offset)
{
    const struct region *const region = locate(space, &offset);
    struct buffer *const record = &space->record;
    for (record->size = 0; offset + record->size < region->size;) {
        const size_t step = MIN(MAX(record->size, 512), MIB);
        const size_t size = (size_t)MIN(step, region->size - offset - record->size);
        uint8_t *const into = buffer_reserve(record, size);
        read_at(space, into, size, offset + record->size);
        const uint8_t *const end = memchr(into, terminator_of(region), size);
        record->size += end ? (size_t)(end - into) : size;
        if (record->size > RECORD_MAX)
            fail("%s: " TOO_LONG, region->input->name);
        if (end) {
            record->size++;
            return buffer_span(record);
        }
    }
    buffer_append(record, ending_after(region->ending, record->data[record->size - 1]));
    return buffer_span(record);
}
