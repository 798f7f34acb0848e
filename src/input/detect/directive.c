#include "input/detect/directive.h"

#include "scan/csv.h"

/* Removes and returns the first line, with its line end. Every line of a header has one, so the
 * header's last byte is the terminator. */
static struct span take_line(struct span *header)
{
    const struct span whole = *header;
    const struct span line = span_split(header, whole.data[whole.size - 1]);
    return (struct span){whole.data, line.size + 1};
}

/* Returns the line up to its first blank. */
static struct span directive_of(struct span line)
{
    line = csv_chomp(line);
    size_t size = 0;
    while (size < line.size && !byte_is_blank(line.data[size]))
        size++;
    return (struct span){line.data, size};
}

static bool lists_fields(struct span line)
{
    return span_alike(directive_of(line), SPAN("#Fields:")) || span_starts(line, SPAN("#fields\t"));
}

struct span directive_fields(struct span header)
{
    struct span found = SPAN_NONE;
    while (header.size > 0) {
        const struct span line = take_line(&header);
        found = lists_fields(line) ? line : found;
    }
    return found;
}

struct span directive_names(struct span header)
{
    const struct span fields = directive_fields(header);
    struct span last = header;
    while (header.size > 0)
        last = take_line(&header);
    return fields.data ? fields : last;
}

/* Whether the line is a directive of the W3C's draft WD-logfile-960323, or ends a Zeek log. */
static bool is_known_directive(struct span line)
{
    static const char *const directives[] = {"#Version:",  "#Fields:", "#Software:", "#Start-Date:",
                                             "#End-Date:", "#Date:",   "#Remark:",   "#close"};
    for (size_t i = 0; i < LENGTH(directives); i++)
        if (span_alike(directive_of(line), span_of(directives[i])))
            return true;
    return false;
}

bool directive_opens_log(struct span line)
{
    return is_known_directive(line) || span_starts(line, SPAN("#separator "));
}

bool directive_awaits_fields(struct span header)
{
    return is_known_directive(header) && !directive_fields(header).data;
}

/* If a line is a row of names, as in VCF, returns the first name and the separator after it.
 * Otherwise returns SPAN_NONE. */
static struct span first_name(struct span line)
{
    const uint8_t *end = memchr(line.data, '\t', line.size);
    if (!end && !memchr(line.data, ' ', line.size))
        end = memchr(line.data, ',', line.size);
    return end ? (struct span){line.data, (size_t)(end - line.data) + 1} : SPAN_NONE;
}

/* Whether `line` starts as the row of `names` does, with the same word and separator. A word with
 * other characters, such as SAM's "@SQ" or "#1", may be a tag that starts many different lines. */
static bool starts_as_names(struct span names, struct span line)
{
    const struct span first = first_name(names);
    bool is_word = span_starts(first, SPAN("#")) && first.size > 2;
    for (size_t i = 1; is_word && i + 1 < first.size; i++)
        is_word = byte_is_letter(first.data[i]) || first.data[i] == '_';
    return is_word && span_starts(line, first);
}

bool directive_is_header_line(struct span header, struct span line)
{
    const struct span names = directive_names(header);
    const bool has_directives = lists_fields(names);
    if (has_directives && is_known_directive(line))
        return true;

    /* A copy of a line is surely a repeat of the header if that has only one line, or ends in a row
     * of names. Lines of prose may instead be part of each entry, as "# Schema: shop" is in MySQL's
     * log of slow queries. */
    const bool has_row = first_name(names).data != NULL;
    if (!has_directives && !has_row && names.size < header.size)
        return false;
    /* Each VCF file has "##" lines of its own above its names, such as its date. */
    if (starts_as_names(names, line) ||
        (has_row && span_starts(header, SPAN("##")) && !span_starts(names, SPAN("##")) &&
         span_starts(line, SPAN("##"))))
        return true;
    /* A directive may come again with another value, such as a new time, so only its name must
     * match. Any other line must match in full. */
    while (header.size > 0) {
        const struct span earlier = take_line(&header);
        const bool is_directive = has_directives && directive_of(earlier).size > 1;
        if (is_directive ? span_equal(directive_of(earlier), directive_of(line))
                         : span_equal(csv_chomp(earlier), csv_chomp(line)))
            return true;
    }
    return false;
}

bool directive_changes_fields(struct span header, struct span line)
{
    const struct span names = directive_names(header);
    return (lists_fields(names) ? lists_fields(line) : starts_as_names(names, line)) &&
           !span_equal(span_trim(csv_chomp(line)), span_trim(csv_chomp(names)));
}

bool directive_same_fields(struct span a, struct span b)
{
    const struct span fields = directive_fields(a);
    return fields.data && directive_fields(b).data && !directive_changes_fields(b, fields);
}
