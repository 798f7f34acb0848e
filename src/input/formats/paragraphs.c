/* --paragraphs: a record is a run of lines that are not blank, with the blank line after it.
 *
 * Every blank line ends a record. So each further blank line is a record by itself, and is left
 * out. */
#include "input/detect/ending.h"
#include "input/opening.h"
#include "input/seam.h"
#include "scan/csv.h"

static bool is_blank(const void *context, struct span text)
{
    const struct framing *const framing = context;
    return csv_is_blank(text, ' ', framing->terminator);
}

static size_t cut_paragraphs(struct block *block, struct framer *framer, struct span text,
                             uint32_t *ends)
{
    const size_t lines = frame_cut_lines(block, framer, text, ends);
    size_t count = 0;
    /* The ends of records replace the ends of lines, in the same list. */
    for (size_t i = 0; i < lines; i++) {
        const struct span line = {text.data + framer->line_start, ends[i] - framer->line_start};
        framer->line_start = ends[count] = ends[i];
        count += *line.data <= ' ' && !framer->mid_line && is_blank(block->framing, line);
        framer->mid_line = false;
    }
    return count;
}

static void leave_out_blank_lines(struct block *block, const struct framer *framer)
{
    const size_t count = block->count;
    (void)framer;
    frame_leave_out(block, is_blank, block->framing);
    block->blank_rows = count - block->count;
}

/* What looks like a blank first line may be the end of a line of text. So it is taken not to be
 * blank. If that is wrong, the block's first record is really two, which the seam parts when it
 * frames that text again. */
static void start_mid_line(struct framer *framer, struct span text)
{
    (void)text;
    framer->mid_line = true;
}

/* Returns the line end of the text, which is LF, CRLF or CR. */
static struct span ending_of(struct span text)
{
    return span_from(text, text.size - (span_ends(text, SPAN("\r\n")) ? 2 : 1));
}

/* A blank line may have spaces in it, or another line end than its paragraph. Each such paragraph
 * is moved up against the end of its blank line, which then is only the paragraph's own line end.
 * No terminator is added or lost, so lines can still be counted. */
static void tidy_blank_lines(struct block *block)
{
    for (size_t i = block->first; i < block->count; i++) {
        const struct span record = block_record(block, i);
        struct span text = {record.data, record.size - 1};
        while (text.data[text.size - 1] != block->framing->terminator)
            text.size--;
        const struct span ending = ending_of(text);
        if (record.size - text.size > ending.size)
            frame_shorten(block, i, text, ending);
    }
}

/* The line end before the open line must stay, because tidy_blank_lines() searches back for it. */
static size_t before_last_line_end(struct seam *seam)
{
    return MAX(seam->framer.line_start, 1) - 1;
}

/* The last paragraph needs a blank line too. */
static void add_blank_line(struct seam *seam)
{
    const struct framing *const framing = &seam->source->framing;
    struct span text = buffer_span(&seam->text);
    if (is_blank(framing, text))
        return;
    const struct span open_line = span_from(text, seam->framer.line_start);
    if (open_line.size > 0) {
        const bool ends_paragraph = is_blank(framing, open_line);
        buffer_append(&seam->text, ending_after(seam->source->ending, text.data[text.size - 1]));
        seam->lines++;
        if (ends_paragraph)
            return;
    }
    buffer_reserve(&seam->text, 2);
    buffer_append(&seam->text, ending_of(buffer_span(&seam->text)));
    seam->lines++;
}

const struct format_type format_paragraphs = {
    .fields_in_first_line = true,
    .ends_in_blank_line = true,
    .find_ending = opening_find_line_ending,
    .examine = opening_take_prefixed_lines,
    .cut = cut_paragraphs,
    .finish_cutting = leave_out_blank_lines,
    .guess = start_mid_line,
    .tidy = tidy_blank_lines,
    .prepare_to_drop = before_last_line_end,
    .mend_end = add_blank_line,
};
