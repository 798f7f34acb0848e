#include "input/frame.h"

#include "os/memory.h"
#include "scan/csv.h"

/* Room for a record at every byte is made for this many bytes at a time. */
#define PIECE (16 * KIB)

/* How far into a block, and at how many quotes, a guess looks. */
#define GUESS_BYTES (16 * KIB)
enum { GUESS_QUOTES = 32 };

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

/* The next two turn the ends of lines into the ends of records, in place. */

static size_t keep_before_matches(const struct block *block, struct framer *framer, uint32_t *ends,
                                  size_t lines, uint32_t worker)
{
    const struct framing *const framing = block->framing;
    size_t count = 0;
    size_t start = framer->line_start;
    for (size_t i = 0; i < lines; i++) {
        const size_t end = ends[i];
        struct span line = {block->text.data + start, end - start - 1};
        line.size -= !framing->keep_cr && line.size > 0 && line.data[line.size - 1] == '\r';
        const bool matches = pattern_matches(framing->start, worker, line);
        framer->matched |= matches;
        ends[count] = (uint32_t)start;
        count += matches && start > 0;
        start = end;
    }
    framer->line_start = start;
    return count;
}

static size_t keep_every_nth(struct framer *framer, uint32_t *ends, size_t lines, uint64_t each)
{
    size_t count = 0;
    for (uint64_t i = each - framer->phase - 1; i < lines; i += each)
        ends[count++] = ends[i];
    framer->phase = (framer->phase + lines) % each;
    return count;
}

/* Records normally lie end to end, so one list serves as both their starts and their ends. With
 * some left out, the starts need a list of their own. */
static ALWAYS_INLINE void
leave_out(struct block *block, bool (*unwanted)(const void *, struct span), const void *context)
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

void frame_leave_out(struct block *block, bool (*unwanted)(const void *context, struct span record),
                     const void *context)
{
    leave_out(block, unwanted, context);
}

static bool is_blank_row(const void *context, struct span row)
{
    const struct framing *const framing = context;
    return csv_is_blank(row, framing->delimiter, framing->terminator);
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
        if (block->text.data[block->starts[i]] == *prefix.data)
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

void frame_more(struct block *block, struct framer *framer, uint32_t worker)
{
    const struct framing *const framing = block->framing;
    const struct kernel *const kernel = kernel_chosen();
    size_t count = 0;
    *reserve(&block->bounds, 0) = 0;
    block->lines = framer->csv.lines = 0;
    while (framer->scanned < block->text.size) {
        const size_t from = framer->scanned;
        const struct span text = {block->text.data, MIN(block->text.size, from + PIECE)};
        uint32_t *const ends =
            reserve(&block->bounds, count + 1 + text.size - from + CUT_SLACK) + count + 1;
        const size_t found = framing->csv ? kernel->cut_csv(text, from, &framer->csv, ends)
                                          : kernel->cut(text, from, framing->terminator, ends);
        block->lines = framing->csv ? framer->csv.lines : block->lines + found;
        count += framing->start ? keep_before_matches(block, framer, ends, found, worker)
                 : framing->lines_each > 1
                     ? keep_every_nth(framer, ends, found, framing->lines_each)
                     : found;
        framer->scanned = text.size;
    }
    set_bounds(block, count);
    block->stray_break = framer->csv.stray_break;
    block->has_prefixed = has_prefixed(block);
    if (framer->csv.may_be_blank) {
        leave_out(block, is_blank_row, framing);
        block->blank_rows = count - block->count;
    }
}

void frame_close(struct block *block)
{
    reserve(&block->bounds, block->count + 1)[block->count + 1] = (uint32_t)block->text.size;
    set_bounds(block, block->count + 1);
}

/* A quote between a separator and text opens a field, and each quote before it toggled. */
static bool seems_quoted(struct span text, const struct framing *framing)
{
    const size_t size = MIN(text.size, GUESS_BYTES);
    size_t at = 0;
    for (uint32_t quotes = 0; quotes < GUESS_QUOTES; quotes++, at++) {
        const uint8_t *const quote = memchr(text.data + at, '"', size - at);
        at = quote ? (size_t)(quote - text.data) : at;
        if (!quote || at + 1 == size)
            break;
        const bool after_separator =
            at > 0 && (quote[-1] == framing->delimiter || quote[-1] == framing->terminator);
        if (after_separator && quote[1] != framing->delimiter && quote[1] != '"' && quote[1] >= ' ')
            return quotes % 2 == 1;
    }
    return false;
}

void frame_alone(struct block *block, bool cut, uint32_t worker)
{
    const struct framing *const framing = block->framing;
    block->first = 1;
    if (framing->csv || framing->start || (cut && framing->lines_each == 1) ||
        may_have_prefixed(block)) {
        struct framer framer = framer_new(framing);
        framer.csv.mid_row = true;
        framer.csv.quoted = framing->csv && seems_quoted(block->text, framing);
        frame_more(block, &framer, worker);
        return;
    }
    uint32_t *const tallies = reserve(&block->tallies, block->text.size / TALLY_BYTES);
    block->lines = kernel_chosen()->tally(block->text, framing->terminator, tallies);
    block->cut = block->annotated = block->stray_break = block->has_prefixed = false;
    block->blank_rows = 0;
    if (framing->lines_each == 1)
        frame_align(block, 0);
}

void frame_align(struct block *block, uint64_t phase)
{
    const uint64_t each = block->framing->lines_each;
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
    struct framer framer = {.phase = block->framing->lines_each - block->head_lines};
    frame_more(block, &framer, 0);
}
