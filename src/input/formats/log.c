/* The format of --digest when no option gives one. Each input is judged by its first lines, and is
 * then read as entries or as lines. */
#include "input/opening.h"
#include "os/machine.h"

/* How much of an input is judged. */
#define JUDGED (64 * KIB)

/* A live input is judged by what it sends in this many milliseconds. */
enum { PATIENCE_MS = 50 };

/* An entry is known to have ended only when the next one begins. So that a live log's last entry
 * is not held back from its window, this much silence ends it too. */
enum { SILENCE_MS = 200 };

static void choose_format(const struct opening *opening)
{
    struct source *const source = opening->source;
    const uint64_t deadline = machine_milliseconds() + PATIENCE_MS;
    while (source->ahead.size < JUDGED && source->problem.size == 0) {
        const uint64_t now = machine_milliseconds();
        if (opening_look_further(opening, (int)(deadline - MIN(now, deadline))) != SUPPLY_MORE)
            break;
    }
    const struct span ahead = source_ahead(source);
    source->framing.entry_start = entry_start_detect(
        (struct span){ahead.data, MIN(ahead.size, JUDGED)}, source->framing.terminator);
    source->framing.type = source->framing.entry_start ? &format_entries : &format_lines;
    source->framing.silence_ends_record = source->framing.entry_start ? SILENCE_MS : 0;
    opening_find_json_shape(opening);
}

const struct format_type format_log = {
    .fields_in_first_line = true,
    .find_ending = opening_find_line_ending,
    .examine = choose_format,
};
