#include "input/atlas.h"

#include "os/memory.h"
#include "os/progress.h"

#include <fcntl.h>
#include <stdlib.h>

static const char *add_region(struct atlas *atlas, const struct source *source)
{
    const struct window *const window = &source->scanner.window;
    const struct file *const file = source->scanner.plain;
    if (!window->any && stream_ended(window->stream))
        return NULL;
    if (!file)
        return source->traits & TRAITS_COMPRESSION ? "the input is compressed"
                                                   : "the input is not plain lines";
    /* Past the end, if the window holds a terminator that the file lacks. */
    const uint64_t end = file_end(file);
    const uint64_t start = file->offset + window->supplied - window_ahead(window).size;
    if (start >= end)
        return NULL;
    atlas->regions =
        memory_fit(atlas->regions, &atlas->capacity, atlas->count, sizeof *atlas->regions);
    atlas->regions[atlas->count++] =
        (struct region){file->input, atlas->size, start, end - start, window->ending};
    atlas->size += end - start;
    return NULL;
}

const char *atlas_open(struct atlas *atlas, struct reader *reader)
{
    *atlas = (struct atlas){0};
    if (!reader->inputs->rereadable)
        return "the input is not a regular file";
    const char *obstacle = NULL;
    for (; reader->open && !obstacle; reader_next_input(reader))
        obstacle = add_region(atlas, &reader->source);
    reader_rewind(reader);
    return obstacle;
}

void atlas_close(struct atlas *atlas)
{
    if (atlas->open)
        input_close(atlas->open->input, atlas->fd);
    buffer_free(&atlas->record);
    free(atlas->regions);
}

/* Opens the region that holds `*offset`, and makes that an offset within the region. */
static const struct region *locate(struct atlas *atlas, uint64_t *offset)
{
    const struct region *region = atlas->regions;
    for (size_t count = atlas->count; count > 1; count -= count / 2)
        if (region[count / 2].first <= *offset)
            region += count / 2;
    if (region != atlas->open) {
        if (atlas->open)
            input_close(atlas->open->input, atlas->fd);
        atlas->fd = input_open(region->input);
        atlas->open = region;
    }
    *offset -= region->first;
    return region;
}

static uint8_t terminator_of(const struct region *region)
{
    return region->ending.data[region->ending.size - 1];
}

void atlas_probe(struct atlas *atlas, const uint64_t *offsets, size_t count, bool *starts)
{
#ifdef HAVE_FADVISE
    /* Ask for every page first, so that cold storage fetches them side by side. */
    for (size_t i = 0; i < count; i++) {
        uint64_t offset = offsets[i];
        const struct region *const region = locate(atlas, &offset);
        if (offset > 0)
            posix_fadvise(atlas->fd, (off_t)(region->start + offset - 1), 1, POSIX_FADV_WILLNEED);
    }
#endif
    for (size_t i = 0; i < count; i++) {
        uint64_t offset = offsets[i];
        const struct region *const region = locate(atlas, &offset);
        uint8_t before = terminator_of(region);
        if (offset > 0)
            input_read_at(region->input, atlas->fd, &before, 1, region->start + offset - 1);
        starts[i] = before == terminator_of(region);
    }
    progress_read(count);
}

struct span atlas_record(struct atlas *atlas, uint64_t offset)
{
    const struct region *const region = locate(atlas, &offset);
    struct buffer *const record = &atlas->record;
    for (record->size = 0; offset + record->size < region->size;) {
        const size_t step = MIN(MAX(record->size, 512), MIB);
        const size_t size = (size_t)MIN(step, region->size - offset - record->size);
        uint8_t *const into = buffer_reserve(record, size);
        input_read_at(region->input, atlas->fd, into, size, region->start + offset + record->size);
        const uint8_t *const end = memchr(into, terminator_of(region), size);
        record->size += end ? (size_t)(end - into) : size;
        if (record->size > RECORD_MAX)
            fail("%s: a record is longer than the limit of 1 GiB", region->input->name);
        if (end) {
            record->size++;
            return buffer_span(record);
        }
    }
    buffer_append(record, ending_after(region->ending, record->data[record->size - 1]));
    return buffer_span(record);
}
