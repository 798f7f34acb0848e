/* -L: a record is a fixed number of lines, as a read of FASTQ is four. */
#include "input/opening.h"
#include "input/seam.h"

#include <inttypes.h>

static size_t cut_every_nth_line(struct block *block, struct framer *framer, struct span text,
                                 uint32_t *ends)
{
    const uint64_t each = block->framing->format->lines;
    const size_t lines = frame_cut_lines(block, framer, text, ends);
    size_t count = 0;
    for (uint64_t i = each - framer->phase - 1; i < lines; i += each)
        ends[count++] = ends[i];
    framer->phase = (framer->phase + lines) % each;
    return count;
}

static void check_last_record(const struct seam *seam)
{
    if (seam->framer.phase > 0)
        fail_at(seam_locate_offset(seam, 0),
                "the last record is incomplete: it has %" PRIu64 " of the %" PRIu64
                " lines that -L asks for",
                seam->framer.phase, seam->source->framing.format->lines);
}

const struct format_type format_fixed_lines = {
    .is_tallied = true,
    .fields_in_first_line = true,
    .find_ending = opening_find_line_ending,
    .examine = opening_take_prefixed_lines,
    .cut = cut_every_nth_line,
    .count = frame_count_lines,
    .check_end = check_last_record,
};
