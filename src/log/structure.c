#include "log/structure.h"

#include "log/shape.h"
#include "log/trouble.h"

/* Removes the blanks that start a text, and returns how many columns they take. */
static size_t take_indent(struct span *text)
{
    size_t columns = 0;
    for (; text->size > 0 && byte_is_blank(*text->data); *text = span_from(*text, 1))
        columns += *text->data == '\t' ? 8 : 1;
    return columns;
}

static bool has_text(struct span text)
{
    return (text.size > 0 && byte_is_letter(*text.data)) || token_next(&text).type != TOKEN_NONE;
}

/* A name that stands alone, or before a colon, may be an exception's. */
static enum trace_part part_by_name(struct span text)
{
    /* The name may have a slot in it, as that of a class in com.example.v2 does. */
    struct span after = text;
    const struct token name = token_next(&after);
    if (name.text.data != text.data || name.last.size == 0 || name.type == TOKEN_NUMBER)
        return NO_PART;
    if (span_starts(after, SPAN("(")) || span_starts(after, SPAN(".(")))
        return span_ends(text, SPAN(")")) ? PART_CALL : NO_PART;
    if (after.size > 0 && *after.data != ':' && !span_starts(after, SPAN(" (")) &&
        !span_starts(after, SPAN(" [")))
        return NO_PART;
    if (trouble_is_exception(name.last) || span_equal(name.last, SPAN("Error")) ||
        span_equal(name.last, SPAN("Exception")))
        return PART_EXCEPTION;
    return byte_is_upper(*name.last.data) || name.type == TOKEN_NAME ? PART_NAME : NO_PART;
}

/* `text` has no prefix, and no blanks at its ends. */
static enum trace_part part_of(struct span text, bool is_indented, uint32_t uses)
{
    const struct lead *const lead = vocabulary_lead(text, uses);
    if (lead && lead->part == PART_REPORT)
        return part_by_name(span_from(text, lead->text.size)) == PART_EXCEPTION ? PART_CAUSE
                                                                                : NO_PART;
    if (lead && (is_indented || (lead->part != PART_FRAME && lead->part != PART_PYTHON_FRAME) ||
                 (lead->uses & UNINDENTED)))
        return lead->part;
    /* PHP and gdb number their frames. Ruby's end in the name of a method, and Go's are a path. */
    if (span_starts(text, SPAN("#\1 ")) ||
        (span_ends(text, SPAN("'")) && span_contains(text, SPAN(":in "))) ||
        (is_indented && span_starts(text, SPAN("\2:\1"))))
        return PART_FRAME;
    return part_by_name(text);
}

bool structure_is_code(struct span line, bool *in_python)
{
    const size_t indent = take_indent(&line);
    const enum trace_part part = part_of(span_trim(line), indent > 0, IN_TEXT);
    *in_python = part == PART_PYTHON_FRAME || (*in_python && indent >= 4);
    /* Go's frames are a call, and then a path. */
    return *in_python || part == PART_FRAME || part == PART_CALL || part == PART_START ||
           (indent > 0 && token_next(&line).type == TOKEN_PATH);
}

/* Compilers and test runners quote the source with a margin, as in "12 | a" and "   | ^". */
static bool is_excerpt(const struct cursor *cursor, struct span text)
{
    const bool is_indented = take_indent(&text) > 0;
    text = span_from(text, span_starts(text, SPAN("> ")) ? 2 : 0);
    take_indent(&text);
    if (span_starts(text, SPAN("|")))
        return is_indented;
    if (text.size == 0 || byte_is_letter(*text.data))
        return false;
    const uint8_t *const start = text.data;
    const struct token number = token_next(&text);
    take_indent(&text);
    return number.text.data == start &&
           (span_starts(text, SPAN("|")) || span_starts(text, SPAN("│"))) &&
           cursor_number(cursor, number, &(int32_t){0});
}

static bool is_time(struct span field)
{
    bool has_slot = false;
    for (size_t i = 0; i < field.size; i++) {
        if (byte_is_letter(field.data[i]) || byte_is_among(field.data[i], "#()\2"))
            return vocabulary_has_role(field, DATE | STREAM);
        has_slot |= field.data[i] == HIDDEN_DATA;
    }
    return has_slot;
}

/* Returns the size of one piece of a prefix at the start of the text, or 0. */
static size_t prefix_size(struct span text, uint16_t *source)
{
    size_t end = 0;
    while (end < text.size && !byte_is_blank(text.data[end]))
        end++;
    const struct span field = {text.data, end};
    struct span rest = span_from(text, end);
    if (end == 0)
        return 0;
    /* Compose writes "web-1  | ", and kubectl "[pod/web/app] ". */
    take_indent(&rest);
    const bool has_bar = span_equal(rest, SPAN("|")) || span_starts(rest, SPAN("| "));
    if (has_bar && !*source) {
        for (size_t i = 0; i < end; i++)
            *source = (uint16_t)(*source * 31 + field.data[i]);
        *source |= 1;
        return MIN((size_t)(rest.data - text.data) + 2, text.size);
    }
    if (is_time(field) || span_equal(field, SPAN("[\2]")))
        /* Kubernetes writes "stdout F" for a full line. */
        return MIN(end + (vocabulary_has_role(field, STREAM)
                              ? 3
                              : end < text.size && text.data[end] == ' '),
                   text.size);

    /* grep writes "app.log:" or "app.log:12:", with no blank after it. */
    if (!memchr(field.data, ':', field.size))
        return 0;
    rest = text;
    const struct token name = token_next(&rest);
    const bool is_file = name.text.data == text.data && name.type != TOKEN_WORD &&
                         span_starts(rest, SPAN(":")) && !byte_is_upper(*name.last.data);
    return is_file && !(span_starts(rest, SPAN(": ")) && !span_starts(rest, SPAN(":  ")))
               ? name.text.size + (span_starts(rest, SPAN(":\1:")) ? 3 : 1)
               : 0;
}

static bool is_numbered_frame(struct span text, size_t indent)
{
    return token_next(&text).type == TOKEN_HIDDEN &&
           (indent > 0 || token_next(&text).type > TOKEN_WORD);
}

/* Syslog, logcat and others put a host, a tag or a level before each line of a trace. So the part
 * may start after any of the first few fields. */
static void find_part_after_header(struct span text, struct structure *structure)
{
    enum { FIELDS_MAX = 7 };
    uint32_t words = 0;
    for (uint32_t field = 0; field < FIELDS_MAX && words < 4; field++) {
        const struct span passed = span_split(&text, ' ');
        if (text.size == 0) {
            /* A program's name with nothing after it is a blank line in syslog. */
            structure->part = span_ends(passed, SPAN("[\1]:")) ? PART_BLANK : structure->part;
            return;
        }
        const bool ends_tag = passed.size > 0 && byte_is_among(passed.data[passed.size - 1], ":]");
        words +=
            !ends_tag && token_next(&(struct span){passed.data, passed.size}).type == TOKEN_WORD;
        const size_t indent = take_indent(&text);
        /* rsyslog writes a tab as #011, and Android numbers its frames. But "worker #1" is no
         * frame. */
        const enum trace_part part =
            !span_starts(text, SPAN("#")) ? part_of(text, indent > 0, AFTER_LEVEL)
            : span_ends(passed, SPAN(":")) && is_numbered_frame(text, indent) ? PART_FRAME
                                                                              : NO_PART;
        const bool is_sure = part != NO_PART && part != PART_NAME && part != PART_CALL;
        if (part == PART_NAME && span_ends(passed, SPAN("[\1]:")))
            structure->part = part;
        if ((is_sure && (ends_tag || words <= 1 || indent > 0)) || (indent >= 4 && ends_tag)) {
            structure->part = is_sure ? part : PART_AFTER_HEADER;
            structure->is_prefixed = true;
            return;
        }
    }
}

/* GitHub's command writes the job, the step and the time, with tabs between them. */
static size_t job_and_step_size(struct span text)
{
    struct span rest = {text.data, MIN(text.size, 200)};
    const bool has_job =
        span_split(&rest, '\t').size > 0 && rest.data && byte_is_letter(*text.data);
    const bool has_step = has_job && span_split(&rest, '\t').size > 0;
    return has_step && (span_starts(rest, SPAN("\1 ")) || span_equal(rest, SPAN("\1")))
               ? (size_t)(rest.data - text.data)
               : 0;
}

struct structure structure_of(const struct cursor *cursor, bool is_wrapped)
{
    enum { PIECES_MAX = 6 };
    struct structure structure = {.is_prefixed = is_wrapped};
    struct span text = cursor->text;
    while (text.size > 0 && text.data[text.size - 1] <= ' ' &&
           text.data[text.size - 1] > HIDDEN_PATH)
        text.size--;
    text = span_from(text, job_and_step_size(text));
    for (uint32_t piece = 0; piece < PIECES_MAX && text.size > 0; piece++) {
        if (is_excerpt(cursor, text)) {
            structure.part = PART_EXCERPT;
            break;
        }
        /* A frame of Rails starts as a file's name does. */
        const size_t size =
            span_starts(text, SPAN("\2:\1:in ")) ? 0 : prefix_size(text, &structure.source);
        if (size == 0)
            break;
        text = span_from(text, size);
        structure.is_prefixed = true;
    }
    const size_t indent = take_indent(&text);
    /* After a prefix, blanks may only pad a column of figures. */
    const bool is_padding = structure.is_prefixed && (indent < 2 || span_starts(text, SPAN("\1")));
    structure.indent = is_padding ? 0 : (uint8_t)MIN(indent, UINT8_MAX);
    if (structure.part)
        return structure;
    if (!has_text(text)) {
        /* A line of figures is a record, but a time alone in CI output is a blank line. */
        const bool is_bare = !structure.is_prefixed || structure.source || is_wrapped ||
                             text.size > 0 || span_ends(cursor->text, SPAN(" ")) ||
                             span_ends(cursor->text, SPAN(":"));
        structure.part = is_bare ? PART_BLANK : NO_PART;
        return structure;
    }
    structure.part = part_of(text, indent > 0, IN_TEXT);
    if ((structure.part == NO_PART || structure.part == PART_NAME) &&
        (structure.is_prefixed || *text.data == '[' || (text.size > 1 && text.data[1] == '/')))
        find_part_after_header(text, &structure);
    return structure;
}
