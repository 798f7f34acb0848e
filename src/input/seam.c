#include "input/seam.h"

#include "input/detect/ending.h"
#include "scan/csv.h"

#include <inttypes.h>

#define DROP_FROM MIB

/* What stands in for dropped bytes, so that the record is neither empty nor blank. */
#define FILLER 'x'

static void restart(struct seam *seam, struct span text)
{
    const bool matched = seam->framer.matched;
    seam->text.size = 0;
    buffer_append(&seam->text, text);
    seam->framer = framer_new(&seam->source->framing);
    seam->framer.matched = matched;
    seam->block.tail = 0;
    seam->beyond = span_empty;
    seam->dropped = 0;
    seam->drop_at = DROP_FROM;
}

static void scan(struct seam *seam)
{
    seam->block.text = buffer_span(&seam->text);
    seam->block.first = 0;
    frame_more(&seam->block, &seam->framer, 0);
}

void seam_start(struct seam *seam, const struct source *source)
{
    seam->source = source;
    seam->block.framing = &source->framing;
    seam->lines = kernel_count(buffer_span(&source->preamble), source->framing.terminator);
    restart(seam, span_empty);
    scan(seam);
}

void seam_free(struct seam *seam, const struct annotator *annotator)
{
    buffer_free(&seam->text);
    block_free(&seam->block, annotator);
}

struct place seam_place(const struct seam *seam, const struct block *block, const uint8_t *at)
{
    const uint8_t terminator = block->framing->terminator;
    const bool own = block == &seam->block;
    const uint64_t after =
        kernel_count(span_from(block->text, (size_t)(at - block->text.data)), terminator) +
        (own ? kernel_count(seam->beyond, terminator) : 0);
    return (struct place){seam->source->input->name,
                          own && seam->dropped > 0 && at == block->text.data
                              ? seam->first_line
                              : seam->lines - after + 1};
}

static struct place place_at(const struct seam *seam, size_t offset)
{
    return seam_place(seam, &seam->block, seam->block.text.data + offset);
}

/* The line on which the last quoted field before `size` opened. Quotes within one are doubled, so
 * it opened at the last odd run of them. */
static uint64_t quote_line(const struct seam *seam, size_t size)
{
    const uint8_t *const text = seam->text.data;
    bool odd = false;
    for (; size > 0 && (text[size - 1] == '"' || !odd); size--)
        odd ^= text[size - 1] == '"';
    return odd ? place_at(seam, size).line : seam->quote_line;
}

static _Noreturn void fail_too_long(const struct seam *seam, bool quoted)
{
    struct place place = place_at(seam, 0);
    place.line = quoted ? quote_line(seam, seam->text.size) : place.line;
    fail_at(place, "%sa record is longer than the limit of 1 GiB",
            quoted ? "a quote opens here and is not closed before " : "");
}

static void remove_start(struct seam *seam, size_t size)
{
    buffer_drop(&seam->text, size);
    seam->framer.scanned -= size;
    seam->framer.line_start -= MIN(size, seam->framer.line_start);
    seam->block.text = buffer_span(&seam->text);
    seam->block.tail = 0;
}

/* Keeps the open line for a pattern, and the last byte with any quotes before it. */
static void drop_unwanted(struct seam *seam)
{
    const struct framing *const framing = &seam->source->framing;
    const struct span text = buffer_span(&seam->text);
    size_t size = framing->start ? seam->framer.line_start : text.size - 1;
    while (framing->csv && size > 0 && text.data[size - 1] == '"')
        size--;
    const struct span start = {text.data, size};
    if (size > 1 &&
        !(framing->csv && (seam->framer.csv.stray_break ||
                           csv_is_blank(start, framing->delimiter, framing->terminator)))) {
        seam->quote_line = framing->csv ? quote_line(seam, size) : 0;
        seam->first_line = place_at(seam, 0).line;
        seam->dropped += size - 1;
        remove_start(seam, size - 1);
        seam->text.data[0] = FILLER;
    }
    seam->drop_at = 2 * seam->text.size + DROP_FROM;
}

/* Leaves nothing but the open record. */
static void pass_records(struct seam *seam)
{
    if (seam->block.tail > 0) {
        remove_start(seam, seam->block.tail);
        seam->dropped = 0;
        seam->drop_at = DROP_FROM;
    }
    /* With a pattern, the open line may be the start of another. */
    const size_t size = seam->source->framing.start ? MAX(seam->framer.line_start,
                                                          seam->text.size - seam->framer.line_start)
                                                    : seam->text.size;
    if (seam->dropped + size > RECORD_MAX + (seam->source->framing.start != NULL))
        fail_too_long(seam, seam->framer.csv.quoted);
}

static void check_first_record(const struct seam *seam)
{
    if (seam->block.count > 0 &&
        seam->dropped + block_record(&seam->block, 0).size > RECORD_MAX + 1)
        fail_too_long(seam, false);
}

/* Whether a row ends where the block took its record 0 to. */
static bool guessed_right(const struct seam *seam, struct span head)
{
    if (!seam->source->framing.csv)
        return true;
    enum { STEP = 256 };
    uint32_t ends[STEP + CUT_SLACK];
    struct csv_state state = seam->framer.csv;
    for (size_t at = 0; at < head.size; at += STEP)
        kernel_chosen()->cut_csv((struct span){head.data, MIN(head.size, at + STEP)}, at, &state,
                                 ends);
    return !state.quoted;
}

bool seam_join(struct seam *seam, struct block *block, bool wanted)
{
    const struct framing *const framing = &seam->source->framing;
    pass_records(seam);
    if (!wanted && seam->text.size >= seam->drop_at)
        drop_unwanted(seam);
    if (framing->lines_each > 1)
        frame_align(block, seam->framer.phase);

    struct span head = {block->text.data, block->count > 0 ? frame_head(block) : 0};
    const bool stands = seam->begun && head.size > 0 && guessed_right(seam, head);
    seam->begun = true;
    head = stands ? head : block->text;
    seam->beyond = span_from(block->text, head.size);
    seam->lines += block->lines;
    buffer_append(&seam->text, head);
    scan(seam);
    if (stands && framing->start) {
        seam->framer.matched = true;
        frame_close(&seam->block);
    }
    check_first_record(seam);
    return stands;
}

void seam_carry(struct seam *seam, const struct block *block)
{
    restart(seam, span_from(block->text, block->tail));
    scan(seam);
}

void seam_resume(struct seam *seam, uint64_t lines, uint64_t phase)
{
    restart(seam, (struct span){&(const uint8_t){FILLER}, 1});
    scan(seam);
    seam->lines = lines;
    seam->framer.phase = phase;
}

bool seam_has_whole_lines(const struct seam *seam)
{
    return seam->source->framing.start && seam->framer.line_start == seam->text.size &&
           seam->block.tail < seam->text.size;
}

void seam_end(struct seam *seam)
{
    pass_records(seam);
    /* Where rows of CSV end in CR, a line feed at the very end stands for the last CR. */
    const struct framing *const framing = &seam->source->framing;
    if (framing->csv && framing->terminator == '\r' && !seam->framer.csv.quoted) {
        seam->text.size = csv_chomp(buffer_span(&seam->text)).size;
        seam->framer.scanned = MIN(seam->framer.scanned, seam->text.size);
        seam->framer.csv.after_break = false;
    }
    const struct span text = buffer_span(&seam->text);
    if (text.size > 0 && text.data[text.size - 1] != seam->source->framing.terminator) {
        buffer_append(&seam->text, ending_after(seam->source->ending, text.data[text.size - 1]));
        seam->lines++;
    }
    scan(seam);
    if (seam->source->framing.start && text.size > 0)
        frame_close(&seam->block);
    check_first_record(seam);
}

void seam_check_end(struct seam *seam)
{
    pass_records(seam);
    if (seam->framer.csv.quoted)
        fail_at((struct place){seam->source->input->name, quote_line(seam, seam->text.size)},
                "a quote opens here and is never closed; without --csv, lines are records");
    if (seam->framer.phase > 0)
        fail_at(place_at(seam, 0),
                "the last record is incomplete: it has %" PRIu64 " of the %" PRIu64
                " lines that -L asks for",
                seam->framer.phase, seam->source->framing.lines_each);
}
