#include "log/start_advice.h"

#include "log/kinds/trace.h"
#include "log/tables.h"
#include "scan/pattern.h"

const char *start_advice(struct span text, uint8_t terminator)
{
    const char *const *best = NULL;
    const char *const *source = start_patterns;
    size_t most = 0;
    text.size = MIN(text.size, 64 * KIB);
    size_t lines = 0;
    for (struct span rest = text; rest.size > 0;) {
        const struct span line = span_split(&rest, terminator);
        lines += line.size > 0 && *line.data > ' ' && trace_frame_lines(line) == 0;
    }
    for (; source[1]; source++) {
        struct pattern *const pattern = pattern_compile("--start", source, 1);
        size_t matches = 0;
        for (struct span rest = text; rest.size > 0;)
            matches += pattern_matches(pattern, 0, span_split(&rest, terminator));
        pattern_free(pattern);
        /* A chained traceback of Python's has five lines that are not indented. */
        if (matches > most && 6 * matches >= lines) {
            best = source;
            most = matches;
        }
    }
    return best ? *best : *source;
}
