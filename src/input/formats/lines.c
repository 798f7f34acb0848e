/* The default format: a record is one line. */
#include "input/opening.h"
#include "input/seam.h"

static void examine_lines(const struct opening *opening)
{
    /* Only here can a header's line be told from a record further on, as each line stands alone. */
    const struct format *const format = opening->format;
    if (format->header_prefix && !format->zero_terminated)
        opening->source->framing.prefix = span_of(format->header_prefix);
    opening_find_json_shape(opening);
    opening_take_prefixed_lines(opening);
}

const struct format_type format_lines = {
    .is_tallied = true,
    .find_ending = opening_find_line_ending,
    .examine = examine_lines,
    .cut = frame_cut_lines,
    .count = frame_count_lines,
};
