#include "input/line_check.h"

#include "input/detect/ending.h"

/* Only this much of a line is looked at. */
#define LINE_CHECKED (4 * KIB)

/* Other programs would read a CR line and the LF line after it as one. */
static bool mixes_line_ends(uint32_t traits)
{
    return (traits & TRAIT_CR) && (traits & (TRAIT_LF | TRAIT_CRLF));
}

void line_check_begin(struct line_check *check, const struct source *source, uint32_t traits)
{
    check->begun = false;
    check->last_line.size = 0;
    if (!mixes_line_ends(traits) && mixes_line_ends(traits | source->traits))
        warning(
            "%s: some files' lines end in CR alone and others' in LF, and the output keeps both",
            source->input->name);
}

static void check_line(struct line_check *check, const struct source *source, struct span text)
{
    const struct framing *const framing = &source->framing;
    if (check->warned_of_cr || framing->format->raw || framing->type->quotes_cells ||
        framing->terminator != '\n')
        return;
    text.size = MIN(text.size, LINE_CHECKED);
    const struct span line = span_split(&text, '\n');
    check->warned_of_cr = line_has_cr_records(line);
    if (check->warned_of_cr)
        warning("%s: '%s' seems to be several lines that end in CR, but only LF ends a line here; "
                "convert them with tr '\\r' '\\n', or keep them with --raw",
                source->input->name, excerpt(line).text);
}

void line_check_block(struct line_check *check, const struct seam *seam, const struct block *block,
                      struct span names)
{
    /* A long line is longer than a block, so it can only be the first record of the seam. */
    const struct span first =
        !check->begun || block == &seam->block ? block_record(block, block->first) : span_empty;
    const struct span last = block_record(block, block->count - 1);
    if (!check->begun || first.size > LONG_LINE)
        check_line(check, seam->source, first);
    if (block->framing->type->check_block)
        block->framing->type->check_block(check, seam, block, names);
    check->begun = true;
    check->last_line.size = 0;
    buffer_append(&check->last_line, (struct span){last.data, MIN(last.size, LINE_CHECKED)});
}

void line_check_open_record(struct line_check *check, const struct seam *seam)
{
    if (seam->text.size > LONG_LINE && seam->block.tail == 0 && seam->dropped == 0)
        check_line(check, seam->source, buffer_span(&seam->text));
}

void line_check_end(struct line_check *check, const struct source *source)
{
    check_line(check, source, buffer_span(&check->last_line));
}
