#include "input/seam.h"

#include "input/detect/ending.h"
/* The size from which the start of an unwanted record is dropped. */
#define DROP_FROM MIB

/* What stands in for dropped bytes, so that the record is neither empty nor blank. */
#define FILLER 'x'

static void restart(struct seam *seam, struct span text)
{
    const bool saw_start = seam->framer.saw_start;
    seam->text.size = 0;
    buffer_append(&seam->text, text);
    seam->framer = framer_new(&seam->source->framing);
    seam->framer.saw_start = saw_start;
    seam->block.tail = 0;
    seam->beyond = span_empty;
    seam->dropped = 0;
    seam->drop_at = DROP_FROM;
}

static void scan(struct seam *seam)
{
    seam->block.text = buffer_span(&seam->text);
    seam->block.first = 0;
    frame_more(&seam->block, &seam->framer);
}

void seam_start(struct seam *seam, const struct source *source)
{
    seam->source = source;
    seam->width = 0;
    seam->block.framing = &source->framing;
    seam->lines = source_preamble_lines(source);
    restart(seam, span_empty);
    scan(seam);
}

void seam_free(struct seam *seam, const struct annotator *annotator)
{
    buffer_free(&seam->text);
    block_free(&seam->block, annotator);
}

/* Only the number of lines at the end of the block is known, so this counts back from there. */
struct location seam_locate(const struct seam *seam, const struct block *block, const uint8_t *at)
{
    const uint8_t terminator = block->framing->terminator;
    const bool own = block == &seam->block;
    const uint64_t after =
        kernel_count(span_from(block->text, (size_t)(at - block->text.data)), terminator) +
        (own ? kernel_count(seam->beyond, terminator) : 0);
    return (struct location){seam->source->input->name,
                             own && seam->dropped > 0 && at == block->text.data
                                 ? seam->first_line
                                 : seam->lines - after + 1};
}

static void remove_start(struct seam *seam, size_t size)
{
    buffer_drop(&seam->text, size);
    seam->framer.scanned -= size;
    seam->framer.line_start -= MIN(size, seam->framer.line_start);
    seam->block.text = buffer_span(&seam->text);
    seam->block.tail = 0;
}

static void drop_unwanted(struct seam *seam)
{
    const struct format_type *const type = seam->source->framing.format->type;
    const size_t size = type->prepare_to_drop ? type->prepare_to_drop(seam) : seam->text.size - 1;
    if (size > 1) {
        seam->first_line = seam_locate_offset(seam, 0).line;
        seam->dropped += size - 1;
        remove_start(seam, size - 1);
        seam->text.data[0] = FILLER;
    }
    seam->drop_at = 2 * seam->text.size + DROP_FROM;
}

/* Removes the records that have been given out, and checks the length of the open one. */
static void pass_records(struct seam *seam)
{
    if (seam->block.tail > 0) {
        remove_start(seam, seam->block.tail);
        seam->dropped = 0;
        seam->drop_at = DROP_FROM;
    }
    const struct format_type *const type = seam->source->framing.format->type;
    size_t size = seam->text.size;
    /* The open line may start another record, so it is measured apart from the lines before it.
     * Those have their terminator, which does not count. */
    if (type->ends_before_next)
        size = MAX(seam->framer.line_start, size - seam->framer.line_start);
    if (seam->dropped + size <= RECORD_MAX + type->ends_before_next)
        return;
    if (type->explain_too_long)
        type->explain_too_long(seam);
    fail_at(seam_locate_offset(seam, 0), TOO_LONG);
}

static void check_first_record(const struct seam *seam)
{
    if (seam->block.count > 0 &&
        seam->dropped + block_record(&seam->block, 0).size > RECORD_MAX + 1)
        fail_at(seam_locate_offset(seam, 0), TOO_LONG);
}

bool seam_join(struct seam *seam, struct block *block, bool wanted)
{
    const struct framing *const framing = &seam->source->framing;
    pass_records(seam);
    if (!wanted && seam->text.size >= seam->drop_at)
        drop_unwanted(seam);
    if (framing->format->lines > 1)
        frame_align(block, seam->framer.phase);

    struct span head = {block->text.data, block->count > 0 ? frame_head(block) : 0};
    const bool stands =
        seam->begun && head.size > 0 &&
        (!framing->format->type->confirm || framing->format->type->confirm(&seam->framer, head));
    seam->begun = true;
    head = stands ? head : block->text;
    seam->beyond = span_from(block->text, head.size);
    seam->lines += block->lines;
    buffer_append(&seam->text, head);
    scan(seam);
    /* The block saw the next record start right after `head`, which the seam cannot see. */
    if (stands && framing->format->type->ends_before_next) {
        seam->framer.saw_start = true;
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

void seam_resume(struct seam *seam, uint64_t lines, uint64_t phase, struct csv_state csv)
{
    restart(seam, (struct span){&(const uint8_t){FILLER}, 1});
    scan(seam);
    seam->lines = lines;
    /* The start of the open record is missing, as if it had been dropped. */
    seam->dropped = 1;
    seam->first_line = lines - phase + 1;
    seam->framer.phase = phase;
    seam->framer.csv = csv;
}

bool seam_has_whole_lines(const struct seam *seam)
{
    return seam->source->framing.format->type->ends_before_next &&
           seam->framer.line_start == seam->text.size && seam->block.tail < seam->text.size;
}

size_t seam_before_open_line(struct seam *seam)
{
    return seam->framer.line_start;
}

void seam_end(struct seam *seam)
{
    pass_records(seam);
    if (seam->source->framing.format->type->mend_end)
        seam->source->framing.format->type->mend_end(seam);
    const struct span text = buffer_span(&seam->text);
    if (text.size > 0 && text.data[text.size - 1] != seam->source->framing.terminator) {
        buffer_append(&seam->text, ending_after(seam->source->ending, text.data[text.size - 1]));
        seam->lines++;
    }
    scan(seam);
    if (seam->source->framing.format->type->ends_before_next && text.size > 0)
        frame_close(&seam->block);
    check_first_record(seam);
}

void seam_check_end(struct seam *seam)
{
    pass_records(seam);
    if (seam->source->framing.format->type->check_end)
        seam->source->framing.format->type->check_end(seam);
}
