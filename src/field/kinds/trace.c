#include "field/kinds/trace.h"

#include "field/kinds/lexicon.h"
#include "input/detect/entry_start.h"
#include "scan/csv.h"

/* Returns the name that starts the text, with any packages or namespaces before it. */
static struct span qualified_name(struct span text)
{
    size_t size = 0;
    for (; size < text.size; size++) {
        const uint8_t byte = text.data[size];
        if (span_starts(span_from(text, size), SPAN("::")))
            size++;
        else if (!byte_is_letter(byte) &&
                 !(size > 0 && (byte_is_digit(byte) || byte == '.' || byte == '_' || byte == '$' ||
                                byte == '\\')))
            break;
    }
    return (struct span){text.data, size};
}

/* Ruby's exceptions often have other names, such as Errno::ENOENT
 * or ActiveRecord::RecordNotFound. */
static bool is_ruby_class(struct span name)
{
    size_t last = name.size;
    while (last > 0 && name.data[last - 1] != ':')
        last--;
    return last > 0 && last < name.size && byte_is_upper(*name.data) &&
           byte_is_upper(name.data[last]);
}

/* `expected` says that the line stands where only an exception's name does. */
static struct span exception_in(struct span line, bool expected)
{
    static const char *const leads[] = {"Caused by: ", "Suppressed: ", "---> ", "E   "};
    struct span text = span_trim(line);
    for (size_t i = 0; i < LENGTH(leads); i++) {
        if (span_starts(text, span_of(leads[i]))) {
            text = span_trim(span_from(text, strlen(leads[i])));
            expected |= i < 2;
        }
    }
    const struct span name = qualified_name(text);
    const struct span after = span_from(text, name.size);
    const bool stands_alone = after.size == 0 || *after.data == ':' ||
                              span_starts(after, SPAN(" (")) || span_starts(after, SPAN(" ["));
    return name.size > 0 && name.size < 200 && stands_alone &&
                   (expected || lexicon_is_exception(name) || is_ruby_class(name))
               ? name
               : SPAN_NONE;
}

bool trace_next(struct trace *trace, struct trace_line *line)
{
    while (trace->rest.size > 0) {
        const struct span text = csv_chomp(span_split(&trace->rest, trace->terminator));
        const uint32_t frame_lines = entry_frame_lines(text);
        trace->after_python_frame |= frame_lines == 2 && *text.data == ' ';
        if (text.size == 0 || frame_lines > 0)
            continue;
        const bool indented = byte_is_blank(*text.data);
        /* Python shows a line of source under each frame, which may name any exception. */
        if (indented && trace->after_python_frame)
            continue;
        *line = (struct trace_line){text, exception_in(text, trace->after_python_frame)};
        trace->after_python_frame = false;
        const struct span first = qualified_name(span_trim(text));
        if (line->exception.data || !indented ||
            (first.size > 0 && byte_is_upper(*first.data) && lexicon_sense(first) >= SENSE_FAILURE))
            return true;
    }
    return false;
}
