#include "log/kinds/trace.h"

#include "log/kinds/spelling.h"
#include "scan/csv.h"

uint32_t trace_frame_lines(struct span line)
{
    if (line.size < 3 || !byte_is_blank(*line.data))
        return line.size >= 3 && *line.data == '#' && byte_is_digit(line.data[1]); /* PHP, gdb */
    const struct span text = span_trim(line);
    const struct lead *const lead = vocabulary_lead(text, FOR_KINDS);
    const enum trace_part part = lead ? lead->part : NO_PART;
    /* Python underlines the part of a frame's source that failed, as in ~~~^^^. */
    if (part == PART_FRAME || (span_ends(text, SPAN("^")) && byte_is_among(*text.data, "~^")))
        return 1;
    return part == PART_PYTHON_FRAME || span_starts(line, SPAN("\t/")) ? 2 : 0;
}

/* Returns the name of a class that starts the text, with any packages or namespaces before it. */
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
    struct span text = span_trim(line);
    /* Leads may follow one another, but only in the order of their table. */
    for (const struct lead *last = NULL, *lead; (lead = vocabulary_lead(text, FOR_KINDS)) &&
                                                lead->part >= PART_CAUSE && (!last || lead > last);
         last = lead) {
        text = span_trim(span_from(text, lead->text.size));
        expected |= lead->part == PART_CAUSE;
    }
    const struct span name = qualified_name(text);
    const struct span after = span_from(text, name.size);
    const bool stands_alone = after.size == 0 || *after.data == ':' ||
                              span_starts(after, SPAN(" (")) || span_starts(after, SPAN(" ["));
    return name.size > 0 && name.size < 200 && stands_alone &&
                   (expected || spelling_is_exception(name) || is_ruby_class(name))
               ? name
               : SPAN_NONE;
}

bool trace_next(struct trace *trace, struct trace_line *line)
{
    while (trace->rest.size > 0) {
        const struct span text = csv_chomp(span_split(&trace->rest, trace->terminator));
        const uint32_t frame_lines = trace_frame_lines(text);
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
            (first.size > 0 && byte_is_upper(*first.data) &&
             spelling_sense(first) >= SENSE_FAILURE))
            return true;
    }
    return false;
}
