#include "input/detect/entry_start.h"

#include "scan/colour.h"
#include "scan/csv.h"

static const struct {
    const char *name, *pattern;
} shapes[] = {
    [START_NONE] = {"", "^[^[:space:]#]"},
    [START_DIGIT] = {"a date or a number", "^[[<(]?[0-9]"},
    [START_MONTH] = {"a month or a weekday", "^[[<(]?[A-Za-z]{3,5}[.,]? +([A-Z][a-z]{2} +)?[0-9]"},
    [START_LEVEL] = {"a level", "^[[<(]?(TRAC|DEBU|INFO|NOTICE|WARN|ERRO|SEVERE|FATA|PANI|CRIT)"},
    [START_LETTER] = {"the letter of a level", "^[VDIWEF]([0-9]{4}|/|, |: )"},
    [START_TAG] = {"a tag in brackets", "^[[][^]]*] +[[0-9A-Z]"},
    [START_LOGFMT] = {"a time or a level in logfmt", "^(t|ts|time|timestamp|date|level|lvl|at)="},
    [START_JSON] = {"a JSON object", "^[{]"},
    [START_REQUEST] = {"an HTTP request", "^\"?(GET|POST|PUT|PATCH|DELETE|HEAD) /"},
    [START_OUTSIDE_TRACE] = {"any line outside a stack trace", "^[^[:space:]#]"},
};

const char *entry_start_name(enum entry_start start)
{
    return shapes[start].name;
}

const char *entry_start_pattern(enum entry_start start)
{
    return shapes[start].pattern;
}

static bool starts_with_any(struct span line, const char *list)
{
    for (struct span rest = span_of(list); rest.data;)
        if (span_starts(line, span_split(&rest, '|')))
            return true;
    return false;
}

static bool has_digit_at(struct span line, size_t at)
{
    return at < line.size && byte_is_digit(line.data[at]);
}

static bool starts_with_level(struct span line)
{
    return starts_with_any(line, "TRAC|DEBU|INFO|NOTICE|WARN|ERRO|EROR|SEVERE|FATA|PANI|CRIT|GRAVE|"
                                 "SCHWERWIEGEND|AVERTISSEMENT|ADVERTENCIA");
}

/* Java and journalctl write the month in the user's language, as in "janv. 02, 2026" and "janv. 02
 * 10:00:00". */
static bool starts_with_month(struct span line)
{
    size_t at = 0;
    while (at < MIN(line.size, 6) && (byte_is_letter(line.data[at]) || line.data[at] > 127))
        at++;
    const struct span rest = span_from(line, at + (at < line.size && line.data[at] == '.'));
    if (at >= 3 && has_digit_at(rest, 1) && has_digit_at(rest, 2) &&
        (span_starts(span_from(rest, 3), SPAN(", 20")) ||
         (rest.size > 9 && rest.data[3] == ' ' && rest.data[6] == ':' && rest.data[9] == ':')))
        return true;
    return at == 3 && (has_digit_at(rest, 1) || has_digit_at(rest, 2) || has_digit_at(rest, 6)) &&
           starts_with_any(line, "Jan |Feb |Mar |Apr |May |Jun |Jul |Aug |Sep |Oct |Nov |Dec "
                                 "|Mon|Tue|Wed|Thu|Fri|Sat|Sun");
}

static bool starts_with_letter_of_level(struct span line)
{
    return line.size > 6 && byte_is_among(*line.data, "VDIWEF") &&
           (line.data[1] == '/' || span_starts(span_from(line, 1), SPAN(", [")) ||
            (span_starts(span_from(line, 1), SPAN(": ")) && line.data[3] != ' ') ||
            (has_digit_at(line, 1) && has_digit_at(line, 4) &&
             (line.data[5] == ' ' ||
              (has_digit_at(line, 8) && has_digit_at(line, 10) && line.data[9] == ' '))));
}

/* `line` is what follows the opening bracket. Laravel writes "[stacktrace]" and "[previous
 * exception]" within an entry. */
static bool starts_with_tag(struct span line)
{
    line.size = MIN(line.size, 64);
    if (span_equal(span_split(&line, ']'), SPAN("previous exception")) ||
        !span_starts(line, SPAN(" ")))
        return false;
    line = span_trim(line);
    return has_digit_at(line, 0) || span_starts(line, SPAN("[")) || starts_with_level(line);
}

enum entry_start entry_start_of(struct span line)
{
    line = span_from(line, colour_size_at_start(line));
    const bool bracketed =
        line.size > 0 && (*line.data == '[' || *line.data == '<' || *line.data == '(');
    const struct span text =
        span_from(line, bracketed ? 1 + colour_size_at_start(span_from(line, 1)) : 0);
    if (has_digit_at(text, 0) || (bracketed && has_digit_at(span_trim(text), 0)))
        return START_DIGIT;
    if (text.size < 3 || *text.data <= ' ' || *text.data == '#')
        return START_NONE;
    if (span_starts(line, SPAN("{\"")) || span_starts(line, SPAN("{ \"")))
        return START_JSON;
    if (starts_with_any(span_from(line, *line.data == '"'),
                        "GET /|POST /|PUT /|PATCH /|DELETE /|HEAD /"))
        return START_REQUEST;
    if (starts_with_month(text))
        return START_MONTH;
    if (starts_with_any(line, "time=|ts=|t=|level=|lvl=|timestamp=|date=|at="))
        return START_LOGFMT;
    if (starts_with_letter_of_level(line))
        return START_LETTER;
    /* A program that crashes, or Django for a request that does, writes these whatever it logged
     * last. */
    if (starts_with_level(text) ||
        starts_with_any(line, "panic: |fatal error: |Exception |Segmentation fault|"
                              "Internal Server Error: /|Not Found: /|Bad Request: /"))
        return START_LEVEL;
    return *line.data == '[' && starts_with_tag(text) ? START_TAG : START_NONE;
}

uint32_t entry_frame_lines(struct span line)
{
    if (line.size < 3 || !byte_is_blank(*line.data))
        return line.size >= 3 && *line.data == '#' && byte_is_digit(line.data[1]); /* PHP, gdb */
    const struct span text = span_trim(line);
    /* Python underlines the part of a frame's source that failed, as in ~~~^^^. */
    if (span_starts(text, SPAN("at ")) || span_starts(text, SPAN("from ")) ||
        (span_ends(text, SPAN("^")) && byte_is_among(*text.data, "~^")))
        return 1;
    return span_starts(text, SPAN("File \"")) || span_starts(line, SPAN("\t/")) ? 2 : 0;
}

/* Whether the line starts with the name of an exception: one that says so, or a class in
 * a module. */
static bool names_exception(struct span line)
{
    struct span name = {line.data, 0};
    size_t last_part = 0;
    while (name.size < line.size &&
           (byte_is_letter(line.data[name.size]) || byte_is_digit(line.data[name.size]) ||
            line.data[name.size] == '.' || line.data[name.size] == '_'))
        if (line.data[name.size++] == '.')
            last_part = name.size;
    return (name.size == line.size || line.data[name.size] == ':') && name.size > strlen("Error") &&
           (span_ends(name, SPAN("Error")) || span_ends(name, SPAN("Exception")) ||
            (last_part > 0 && last_part < name.size && byte_is_upper(name.data[last_part])));
}

/* Rails does not indent its frames, as in "app/a.rb:3:in `show'". */
static bool is_rails_frame(struct span line)
{
    return span_ends(csv_chomp(line), SPAN("'")) && span_contains(line, SPAN(":in "));
}

bool entry_starts_at(struct span line, enum entry_start found)
{
    if (entry_start_of(line) != START_NONE)
        return true;
    return found == START_OUTSIDE_TRACE && line.size > 0 && *line.data > ' ' &&
           entry_frame_lines(line) == 0 && !is_rails_frame(line) && !names_exception(line) &&
           !starts_with_any(
               line, "Traceback (|During handling of|The above exception|Caused by: |goroutine ");
}

enum entry_start entry_start_detect(struct span text, uint8_t terminator)
{
    size_t frames = 0;
    size_t counts[LENGTH(shapes)] = {0};
    size_t starts = 0;
    enum entry_start commonest = START_NONE;
    while (text.size > 0) {
        const struct span line = span_split(&text, terminator);
        const enum entry_start start = entry_start_of(line);
        frames += entry_frame_lines(line) > 0 || is_rails_frame(line);
        /* Blank and indented lines, and PHP's frames, are plainly not messages of their own. */
        if (!start && (line.size == 0 || *line.data <= ' ' || *line.data == '#'))
            continue;
        counts[start]++;
        starts += start != START_NONE;
        if (start && (!commonest || counts[start] > counts[commonest]))
            commonest = start;
    }
    /* A chained Python traceback has five lines that are not indented. */
    if (commonest && 5 * starts >= counts[START_NONE])
        return commonest;
    return frames >= 2 ? START_OUTSIDE_TRACE : START_NONE;
}
