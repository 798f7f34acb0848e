/* --start: a record is a log entry. It begins at a line that matches a pattern, and runs up to the
 * next such line. Any lines before the first match are a record too. */
#include "input/opening.h"
#include "input/seam.h"

static size_t cut_entries(struct block *block, struct framer *framer, struct span text,
                          uint32_t *ends)
{
    const struct format *const format = block->framing->format;
    const bool keep_cr = format_keeps_cr(format);
    const size_t lines = frame_cut_lines(block, framer, text, ends);
    size_t count = 0;
    size_t start = framer->line_start;
    /* The ends of records replace the ends of lines, in the same list. */
    for (size_t i = 0; i < lines; i++) {
        const size_t end = ends[i];
        struct span line = {text.data + start, end - start - 1};
        line.size -= !keep_cr && line.size > 0 && line.data[line.size - 1] == '\r';
        const bool matches = pattern_matches(format->start_pattern, framer->worker, line);
        framer->saw_start |= matches;
        ends[count] = (uint32_t)start;
        count += matches && start > 0;
        start = end;
    }
    framer->line_start = start;
    return count;
}

static void warn_of_no_match(const struct format *format)
{
    warning("--start: no line matches '%s', so each file is one record", format->start);
}

const struct format_type format_entries = {
    .ends_before_next = true,
    .fields_in_first_line = true,
    .find_ending = opening_find_line_ending,
    .examine = opening_take_prefixed_lines,
    .cut = cut_entries,
    .prepare_to_drop = seam_before_open_line,
    .warn_of_no_start = warn_of_no_match,
};
