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

bool directive_is_header_line(struct span header, struct span line)
{
    /* The directives of the W3C's draft WD-logfile-960323, and the line that ends a Zeek log. */
    static const char *const directives[] = {"#Version:",  "#Fields:", "#Software:", "#Start-Date:",
                                             "#End-Date:", "#Date:",   "#Remark:",   "#close"};
    const bool has_directives = directive_fields(header).data != NULL;
    for (size_t i = 0; has_directives && i < LENGTH(directives); i++)
        if (span_alike(directive_of(line), span_of(directives[i])))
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
    return lists_fields(line) &&
           !span_equal(span_trim(csv_chomp(line)), span_trim(csv_chomp(directive_fields(header))));
}
