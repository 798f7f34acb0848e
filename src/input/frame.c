#include "input/frame.h"

#include "input/detect/header.h"
#include "os/memory.h"

/* Any byte may end a record, so cutting needs room for an offset for each. To keep that room small,
 * a block is cut this many bytes at a time. */
#define PIECE (16 * KIB)

static uint32_t *reserve(struct offsets *offsets, size_t count)
{
    offsets->list = memory_fit(offsets->list, &offsets->capacity, count, sizeof *offsets->list);
    return offsets->list;
}

struct framer framer_new(const struct framing *framing)
{
    return (struct framer){
        .csv = {.delimiter = framing->delimiter, .terminator = framing->terminator}};
}

/* Records normally lie end to end, so one list serves as both their starts and their ends. With
 * some left out, the starts need a list of their own. */
void frame_leave_out(struct block *block, bool (*unwanted)(const void *context, struct span record),
                     const void *context)
{
    uint32_t *const starts = reserve(&block->filled_starts, block->count);
    uint32_t *const ends = block->bounds.list + 1;
    size_t count = 0;
    for (uint32_t i = 0, start = 0; i < block->count; i++) {
        const uint32_t end = ends[i];
        starts[count] = start;
        ends[count] = end;
        count += i < block->first ||
                 !unwanted(context, (struct span){block->text.data + start, end - start});
        start = end;
    }
    block->count = count;
    block->starts = starts;
    block->annotated = false;
}

void frame_shorten(struct block *block, size_t index, struct span text, struct span ending)
{
    /* The memory is the pipeline's or the seam's, and no other thread is using it by now. Copying
     * the pointer drops its const. */
    uint8_t *bytes;
    memcpy(&bytes, &block->text.data, sizeof bytes);
    const uint32_t start = block->ends[index] - (uint32_t)(text.size + ending.size);
    const uint32_t gap = start - block->starts[index];
    memmove(bytes + start + text.size, ending.data, ending.size);
    memmove(bytes + start, text.data, text.size);
    memset(bytes + start - gap, ' ', gap);
    block->filled_starts.list[index] = start;
}

static bool may_have_prefixed(const struct block *block)
{
    const struct span prefix = block->framing->prefix;
    return prefix.size > 0 && memchr(block->text.data, *prefix.data, block->text.size);
}

static bool has_prefixed(const struct block *block)
{
    const struct span prefix = block->framing->prefix;
    for (size_t i = block->first; prefix.size > 0 && i < block->count; i++)
        if (block->text.data[block->starts[i]] == *prefix.data ||
            block->text.data[block->starts[i]] == *UTF8_BOM.data)
            return true;
    return false;
}

static void set_bounds(struct block *block, size_t count)
{
    block->cut = true;
    block->count = count;
    block->starts = block->bounds.list;
    block->ends = block->bounds.list + 1;
    block->tail = block->bounds.list[count];
    block->blank_rows = 0;
    block->annotated = false;
}

size_t frame_cut_lines(struct block *block, struct framer *framer, struct span text, uint32_t *ends)
{
    const size_t lines =
        kernel_chosen()->cut(text, framer->scanned, block->framing->terminator, ends);
    block->lines += lines;
    return lines;
}

struct census frame_count_lines(const struct framing *framing, struct framer *framer,
                                struct span text)
{
    const uint64_t lines = kernel_count(text, framing->terminator);
    (void)framer;
    return (struct census){lines, lines, false};
}

void frame_more(struct block *block, struct framer *framer)
{
    const struct format_type *const type = block->framing->format->type;
    size_t count = 0;
    *reserve(&block->bounds, 0) = 0;
    block->lines = 0;
    while (framer->scanned < block->text.size) {
        const size_t size = MIN(block->text.size - framer->scanned, PIECE);
        uint32_t *const ends = reserve(&block->bounds, count + 1 + size + CUT_SLACK) + count + 1;
        count +=
            type->cut(block, framer, (struct span){block->text.data, framer->scanned + size}, ends);
        framer->scanned += size;
    }
    set_bounds(block, count);
    block->has_prefixed = has_prefixed(block);
    if (type->finish_cutting)
        type->finish_cutting(block, framer);
}

void frame_close(struct block *block)
{
    reserve(&block->bounds, block->count + 1)[block->count + 1] = (uint32_t)block->text.size;
    set_bounds(block, block->count + 1);
}

void frame_alone(struct block *block, bool cut, uint32_t worker)
{
    const struct framing *const framing = block->framing;
    block->first = 1;
    const bool single_lines = framing->format->lines == 1;
    if (!framing->format->type->is_tallied || (cut && single_lines) || may_have_prefixed(block)) {
        struct framer framer = framer_new(framing);
        framer.worker = worker;
        if (framing->format->type->guess)
            framing->format->type->guess(&framer, block->text);
        frame_more(block, &framer);
        return;
    }
    uint32_t *const tallies = reserve(&block->tallies, block->text.size / TALLY_BYTES);
    block->lines = kernel_chosen()->tally(block->text, framing->terminator, tallies);
    block->cut = block->annotated = block->stray_break = block->has_prefixed = false;
    block->blank_rows = 0;
    if (single_lines)
        frame_align(block, 0);
}

void frame_align(struct block *block, uint64_t phase)
{
    const uint64_t each = block->framing->format->lines;
    block->head_lines = each - phase;
    block->count = (size_t)((phase + block->lines) / each);
    block->tail = block->count > 0 ? block_line_end(block, block->count * each - phase) : 0;
}

size_t frame_head(const struct block *block)
{
    return block->cut ? block->ends[0] : block_line_end(block, block->head_lines);
}

void frame_cut(struct block *block)
{
    if (block->cut)
        return;
    struct framer framer = {.phase = block->framing->format->lines - block->head_lines};
    frame_more(block, &framer);
}
